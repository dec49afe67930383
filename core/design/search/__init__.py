"""What the searches of all families share: the problem, the fitting, and the rounding of the result."""
