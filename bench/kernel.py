"""The lattice kernel against FLINT, fplll and PARI. The measuring is in kernel.cpp."""

import json
import subprocess
from functools import partial
from pathlib import Path

from measure import Row, Run

FIELDS = {4: "t^2 + 1", 6: "t^3 - 2", 8: "t^4 + 1"}


def command(program: Path, rank: int, digits: int) -> list[str]:
    return [str(program.parent / "bench" / "bench_kernel"), FIELDS[rank], str(digits)]


def ours(setting: str, rank: int, digits: int, program: Path) -> Run:
    """Our lines come first, so the slow peers are not waited for."""
    with subprocess.Popen(command(program, rank, digits), stdout=subprocess.PIPE) as child:
        try:
            for line in map(json.loads, child.stdout or []):
                if line.get("setting") == setting:
                    return Run(line["seconds"])
        finally:
            child.kill()
    raise RuntimeError(f"the kernel does not reduce the lattice of rank {rank}")


def best_peer(rank: int, digits: int, program: Path) -> Run:
    output = subprocess.check_output(command(program, rank, digits))
    _, _, limit, *peers = map(json.loads, output.splitlines())
    runs = [Run(peer["seconds"], None, f"{peer['library']}, {peer['setting']}") for peer in peers]
    unfinished = Run(limit["patience"], None, "none finished within this time")
    return min(runs, key=lambda run: run.seconds, default=unfinished)


ROWS = [
    *(
        Row(
            f"Rank {rank}, C = 10^{digits}",
            partial(ours, "fastest", rank, digits),
            partial(best_peer, rank, digits),
        )
        for digits in (500, 5000, 50000)
        for rank in FIELDS
    ),
    Row("Rank 8, C = 10^500, on the portable path", partial(ours, "portable", 8, 500)),
]
