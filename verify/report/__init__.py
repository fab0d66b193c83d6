"""Any result as one HTML file that needs no network, no script and no other file."""

from verify.report.writing import write_report

__all__ = ["write_report"]
