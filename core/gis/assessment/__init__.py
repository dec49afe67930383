"""Measuring any CRS over a territory. It needs nothing of design."""
