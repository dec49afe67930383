"""The algorithms that measure and draw distortion."""
