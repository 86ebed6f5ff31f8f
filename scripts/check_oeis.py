"""Compares the commands of docs/oeis.md with b-files that you have downloaded from the OEIS.

Usage: check_oeis.py FOLDER, which holds files such as b001227.txt or A001227.txt.
"""

import re
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parents[1] / "docs/oeis.md"
# A163169 allows 0 + 1, so it starts with 2 where lspec has 0.
FIRST_TERM = {"A163169": 2}


def main() -> None:
    checked = 0
    for name, command in re.findall(
        r"^\| (A\d+) \|.*?\| `([^`]*lspec[^`]*)` \|", PAGE.read_text(), re.MULTILINE
    ):
        for path in Path(sys.argv[1]).glob(f"[Ab]{name[1:]}.txt"):
            rows = (line.split() for line in path.read_text().splitlines() if line[:1].isdigit())
            published = {int(row[0]): row[1] for row in rows}
            printed = subprocess.check_output(
                ["bash", "-c", command.replace(r"\|", "|")], text=True
            )
            ours = {index: line.split()[-1] for index, line in enumerate(printed.splitlines(), 1)}
            common = [
                index for index in ours if index in published and index >= FIRST_TERM.get(name, 1)
            ]
            if not common or any(ours[index] != published[index] for index in common):
                sys.exit(f"{name} differs")
            print(f"{name}: {len(common)} of {len(published)} terms compared, all equal")
            checked += 1
    if not checked:
        sys.exit("no b-file of a listed sequence was found")


if __name__ == "__main__":
    main()
