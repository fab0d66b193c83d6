"""Convergence studies, of bendcheck's own meshes or of another program's table."""
