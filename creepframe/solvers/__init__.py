"""The sparse solver, the two creep integrators, the time grid, and the step that uses them."""
