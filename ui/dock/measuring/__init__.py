"""Measuring a line or a polygon that is sketched on the map."""
