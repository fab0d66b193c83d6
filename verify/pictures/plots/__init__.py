"""Two-dimensional figures. Each module draws one kind of result, and computes nothing about it."""
