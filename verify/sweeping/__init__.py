"""A claim's error, or FE's, over one or two things that vary."""
