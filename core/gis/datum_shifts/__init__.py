"""Routes from one CRS to the datum of another, and the datum operations that they apply."""
