"""The layers that follow the map, and the background work that fills them."""
