"""The kinds of projector, which are CRSs as functions on arrays, and their extents."""
