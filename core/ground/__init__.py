"""Heights: their datums and units, codes for missing ones, interpolation, and the smoothing of terrain."""
