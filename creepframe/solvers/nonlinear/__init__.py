"""Cracking and second order. Only a run that asks for one of them imports this, and so compiles it.

A step first finds what the two add, as a strain and as loads. The linear step then takes those like any others.
"""
