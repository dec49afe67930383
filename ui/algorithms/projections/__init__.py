"""The algorithms that project a layer, and the one that goes back."""
