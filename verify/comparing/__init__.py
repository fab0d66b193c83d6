"""One quantity under every theory, and what each physical effect adds to it."""

from verify.comparing.comparison import compare

__all__ = ["compare"]
