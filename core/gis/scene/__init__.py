"""An area as it lies on a map, with its mesh and the distortion and the heights over it."""
