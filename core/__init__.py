"""The code that runs without a window. Outside `gis`, it needs numpy alone."""
