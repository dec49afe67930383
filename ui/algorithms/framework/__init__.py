"""The base classes of the algorithms and of the example models."""
