"""What the algorithms that fit points to points share: reading two layers of them, and writing the residuals."""
