"""The algorithm that reduces lengths, areas and bearings."""
