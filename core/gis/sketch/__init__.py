"""A line or a polygon that was clicked on the map: its figures, and the lines that they belong to."""
