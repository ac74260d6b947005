"""Prints the table of docs/performance.md. Arguments choose among the groups of jobs."""

import importlib
import sys

from measure import Contest, Row

GROUPS = ("solving", "fitting", "humans", "regret", "commitment", "restless", "extraction")


def main() -> None:
    chosen = sys.argv[1:] or GROUPS
    if not set(chosen) <= set(GROUPS):
        sys.exit(f"the groups are {', '.join(GROUPS)}")
    print(Row.HEADER)
    contests = []
    for group in chosen:
        for row in importlib.import_module(group).rows():
            if isinstance(row, Contest):
                contests.append(row)
            else:
                print(row, flush=True)
    if contests:
        print("", Contest.HEADER, *contests, sep="\n")


if __name__ == "__main__":
    main()
