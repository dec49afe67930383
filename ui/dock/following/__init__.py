"""“The map follows”: the main map, drawn for a while in the CRS under study."""
