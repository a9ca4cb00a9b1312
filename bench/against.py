"""Two builds of relthue side by side."""

import sys
import time
from functools import partial
from pathlib import Path

from measure import Row, Run, best, duration, in_turn, table_line

TOLERANCE = 0.05


def noise(rounds: list[Run]) -> float:
    """How much slower the second-best round is than the best."""
    first, second, *_ = sorted(run.seconds for run in rounds)
    return second / first - 1


def compare(rows: list[Row], old: Path, new: Path, seconds: float) -> str | None:
    """Prints the table, and returns a complaint if an answer differs or a row is slower."""
    runs: list[tuple[list[Run], list[Run]]] = [([], []) for _ in rows]
    deadline = time.monotonic() + seconds
    rounds = 0
    while rounds < 2 or time.monotonic() < deadline:
        rounds += 1
        print(f"Round {rounds}", file=sys.stderr)
        order = 1 if rounds % 2 else -1
        for row, (before, after) in zip(rows, runs, strict=True):
            sides = [partial(row.ours, old), partial(row.ours, new)]
            old_run, new_run = in_turn(sides[::order], 0.15)[::order]
            before.append(old_run)
            after.append(new_run)

    print("| Work | Old | New | New / old | Noise | |\n|---|--:|--:|--:|--:|---|")
    faults = 0
    for row, (before, after) in zip(rows, runs, strict=True):
        times = [best(before).seconds, best(after).seconds]
        ratio, spread = times[1] / times[0], max(noise(before), noise(after))
        verdict = "slower" if ratio > 1 + TOLERANCE + spread else ""
        verdict = verdict if before[0].answer == after[0].answer else "the answers differ"
        faults += bool(verdict)
        verdict = verdict or ("within noise" if ratio > 1 + TOLERANCE else "")
        print(table_line(row.work, *map(duration, times), f"{ratio:.3f}", f"{spread:.1%}", verdict))
    print(f"\nThe best of {rounds} rounds. Noise is the larger gap to a program's second best.")
    complaint = f"Rows that differ, or are {TOLERANCE:.0%} slower beyond noise: {faults}"
    return complaint if faults else None
