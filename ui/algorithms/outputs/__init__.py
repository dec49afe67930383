"""Writing the outputs of an algorithm safely, and loading them into the project."""
