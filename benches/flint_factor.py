"""FLINT's factoring alone, with no spectrum made or printed."""

import sys

from flint import fmpz

for line in sys.stdin:
    fmpz(int(line)).factor()
