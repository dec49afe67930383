"""Reading a CRS, transforms, datum shifts and extents."""
