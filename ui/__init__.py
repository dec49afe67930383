"""What a person touches: the algorithms, the dock, the styles and the expression function."""
