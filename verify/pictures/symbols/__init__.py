"""The usual symbols for supports and loads, as plain geometry that 2D and 3D pictures share."""
