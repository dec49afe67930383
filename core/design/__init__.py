"""Choosing the best projection for a territory."""
