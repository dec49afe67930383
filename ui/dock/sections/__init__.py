"""The parts of the dock's panel."""
