"""Runs every section solver on random valid sections: python -m benchmarks.robustness [SECTIONS]"""

import sys
from collections import Counter

from tests.random_sections import exercise

BATCH = 1000


def main(sections):
    totals, faults, differences = Counter(), Counter(), Counter()
    for seed in range(sections // BATCH):
        name, counts, failed, differed = exercise(seed, BATCH)
        totals += counts
        faults.update({what: len(cases) for what, cases in failed.items()})
        differences.update({what: len(cases) for what, cases in differed.items()})
        for what, cases in failed.items():
            print(f"{name}: {what}: cases {cases.tolist()}", flush=True)
    print(f"{totals['sections']:,} sections; {totals['states']:,} states checked by forces")
    print("faults:", dict(faults) or "none")
    print("paths that end differently:", dict(differences) or "none")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000))
