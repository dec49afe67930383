"""What the algorithms that fit points to points share: reading and pairing them, residuals and warnings."""
