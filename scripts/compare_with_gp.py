"""Checks lspec against the cases that published.gp prints. Run by scripts/compare-with-gp."""

import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

import lspec

ROOT = Path(__file__).parents[1]
SEED = 45


def as_gp(found: lspec.SpectralClass | lspec.NotASpectrum) -> object:
    if isinstance(found, lspec.NotASpectrum):
        return 0
    family = next(iter(found)) if found.kind == "unmixed" else found.multiplier or 0
    return [list(lspec.Kind).index(found.kind), list(found.sporadic_members), family]


def main() -> None:
    count, seen = int(sys.argv[1]), Counter[str]()
    files = [ROOT / "benches/baseline.gp", ROOT / "scripts/published.gp"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(["gp", "-q", "-f", "-s", "1G", *files], text=True, **pipes) as gp:
        print(f"cases({SEED}, {count})", file=gp.stdin)
        gp.stdin.close()
        for line in gp.stdout:
            n, spectrum, whole, changed, solution = json.loads(line)
            found = lspec.spectral_class(n, threads=1)
            agreements = [
                list(lspec.spectrum(n, threads=1)) == spectrum,
                as_gp(found) == whole == as_gp(lspec.solve(spectrum)),
                solution == -1 or as_gp(lspec.solve(changed)) == solution,
            ]
            if not all(agreements):
                gp.kill()
                sys.exit(f"lspec and gp disagree: {line}")
            seen.update(["numbers", "pair" if found.size == 2 else str(found.kind)])
            seen.update({"above 2^64": n >= 2**64, "changed sets": solution != -1})
    if seen["numbers"] != count:
        sys.exit(f"gp stopped after {seen['numbers']} numbers")
    print("all agree:", ", ".join(f"{number} {name}" for name, number in seen.most_common()))


if __name__ == "__main__":
    main()
