"""Features as arrays and back, where they are stored, and what file formats keep."""
