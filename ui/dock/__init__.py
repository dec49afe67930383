"""The dock that draws distortion over the map."""
