"""From a forward function to measures of distortion, their lines and their ellipses."""
