"""Results as terminal text and as CSV."""
