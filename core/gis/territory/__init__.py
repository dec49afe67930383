"""Layers read as territories, with their weights, terrain and towns."""
