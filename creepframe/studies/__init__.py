"""Many runs of one deck: sweeps, sampling, and updating from the field."""
