"""The verdicts on seeded random studies, each audited against every vertex of every link.

python scripts/benchmarks/verdicts.py [FIRST LAST]
"""

import sys
import time
from collections import Counter
from pathlib import Path

import linkwork

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from support.random_studies import audit, random_study


def main(first: int = 0, last: int = 200) -> None:
    counts: Counter[str] = Counter()
    for seed in range(first, last):
        began = time.perf_counter()
        try:
            result = linkwork.run(random_study(seed))
        except linkwork.InputError as error:
            verdict, why = "refused", error.problem
        else:
            wrong = audit(result)
            verdict = "failed" if not result.ok else "PASSED WRONGLY" if wrong else "passed"
            verdict += ", chaotic" * (result.figures["horizon"] is not None)
            failed = [f"{check.name} {check.value:.2g} m" for check in result.checks if not check.passed]
            why = " ".join([wrong, *failed, *result.failures, *result.notes[: 0 if result.ok else 2]])
        counts[verdict] += 1
        print(f"{seed:3} {time.perf_counter() - began:5.1f} s  {verdict} {why}", flush=True)
    print(dict(counts))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
