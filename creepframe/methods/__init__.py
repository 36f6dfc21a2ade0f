"""Hand methods, and analyses that take more than one run."""
