"""What the dock and the maps of print layouts share: the settings of a live picture, and its layers."""
