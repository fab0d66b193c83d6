"""Beams and rings described by position, and meshed automatically into frames."""
