"""A case at given parameter values, put to both solvers."""
