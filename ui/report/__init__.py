"""The HTML report on the projections that compete for a territory."""
