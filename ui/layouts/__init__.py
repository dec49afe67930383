"""Distortion on paper: each map of a print layout can have layers of its own."""
