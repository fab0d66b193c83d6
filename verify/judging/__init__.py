"""Claims tried across their parameters, and the verdicts that follow."""
