"""Sjövall's radial integral in Harris's Rolling Bearing Analysis, as seen in a transcription."""

import pytest

from analytic.bearing import sjovall_integral

EXTENTS = (0.1, 0.3, 0.5, 1, 2.5)


@pytest.mark.parametrize(
    ("exponent", "published"),
    [
        (1.5, (0.1156, 0.1892, 0.2288, 0.2546, 0.1339)),
        # The line-contact column fits 1.1, not the 10/9 of the load law.
        (1.1, (0.1268, 0.2055, 0.2453, 0.2523, 0.1075)),
    ],
)
def test_sjovall_integral(exponent, published):
    found = [sjovall_integral(extent, exponent) for extent in EXTENTS]
    assert found == pytest.approx(published, abs=5e-5)
