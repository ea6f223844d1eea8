"""Prints a row for each job that is named, or for all. The script `run` beside it sets up."""

import sys

import sequences
import text

JOBS = sequences.JOBS | text.JOBS


def main(names: list[str]) -> int:
    if unknown := set(names) - set(JOBS):
        print(f"no such job: {', '.join(sorted(unknown))}; there are {', '.join(JOBS)}", file=sys.stderr)
        return 2
    print("| job | nearmatch | yardstick | result |\n|---|---|---|---|")
    for name in names or JOBS:
        for row in JOBS[name]():
            print("| " + " | ".join(row) + " |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
