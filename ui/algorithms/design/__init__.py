"""The algorithms that design and compare CRSs for a territory."""
