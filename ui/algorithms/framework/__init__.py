"""What the algorithms share: base classes, reading parameters, and writing outputs safely."""
