"""Distortion of any forward function: its Jacobian, the measures, their units, and indicatrices."""
