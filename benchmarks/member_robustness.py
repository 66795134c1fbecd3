"""Follows random members to failure: python -m benchmarks.member_robustness [MEMBERS]"""

import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from tests.random_members import MODES, random_member


def ending(seed):
    name, member, arguments = random_member(seed)
    path = member.to_failure(**arguments)
    if not path.ok:
        print(f"{name}: {path.status}", flush=True)
    return str(path.governs if path.ok else path.status)


if __name__ == "__main__":
    with ThreadPoolExecutor(2) as pool:
        endings = Counter(pool.map(ending, range(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)))
    print(dict(endings))
    sys.exit(0 if set(endings) <= MODES else 1)
