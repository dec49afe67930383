"""Heights from rasters and CRSs, and the ground that they describe."""
