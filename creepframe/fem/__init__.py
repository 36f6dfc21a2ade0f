"""Sections, the mesh, tendon friction and the element kernels."""
