"""The parameters that give heights, which many algorithms share."""
