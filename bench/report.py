"""Runs the parts of the benchmark, and writes each one's table into docs/performance.md."""

import datetime
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import estimates
import generators
import kernel
import plots
import solver
import sweeps

DOCS = Path(__file__).resolve().parent.parent / "docs"
TABLES = {
    "solver": solver.rows,
    "kernel": kernel.rows,
    "sweeps": sweeps.rows,
    "generators": generators.rows,
}
# A shared machine's speed drifts, so both sides are timed in turn, several times over.
ROUNDS = {"solver": 3, "kernel": 1, "sweeps": 3, "generators": 3}
PACKAGES = ["libflint-dev", "libflint-arb-dev", "pari-gp", "libfplll-dev"]


def duration(seconds: float | None) -> str:
    if seconds is None:
        return ""
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def table(rows: list[dict[str, Any]]) -> str:
    lines = ["| Work | relthue | Peer | Its time | Ratio | Target |", "|---|--:|---|--:|--:|--:|"]
    for row in rows:
        ratio = target = ""
        if row["peer"] is not None:
            value = row["peer"] / row["ours"]
            ratio = f"**{value:.0f}**" if value >= 100 else f"**{value:.3g}**"
            if row["target"] is not None:
                target = f"{row['target']:g}" + (", missed" if value < row["target"] else "")
        cells = [row["work"], duration(row["ours"]), row["peer_name"] or "", duration(row["peer"])]
        text = " | ".join(cells).replace("*", "")
        lines.append(f"| {text} | {ratio} | {target} |")
    return "\n".join(lines)


def best_of_rounds(part: str, program: Path) -> list[dict[str, Any]]:
    best = TABLES[part](program)
    for _ in range(ROUNDS[part] - 1):
        for kept, row in zip(best, TABLES[part](program), strict=True):
            kept["ours"] = min(kept["ours"], row["ours"])
            if row["peer"] is not None:
                kept["peer"] = min(kept["peer"], row["peer"])
    return best


def machine() -> str:
    compiler = subprocess.check_output(["g++", "-dumpfullversion"], text=True).strip()
    model = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    query = ["dpkg-query", "--show", "--showformat=${Package} ${source:Upstream-Version}\n"]
    versions = subprocess.run([*query, *PACKAGES], capture_output=True, text=True).stdout
    return (
        f"Measured on {datetime.date.today()}: {model[0] if model else 'a processor'}, "
        f"{os.cpu_count()} cores; g++ {compiler}, {', '.join(versions.splitlines())}."
    )


def write(part: str, text: str) -> None:
    print(text, flush=True)
    page = DOCS / "performance.md"
    opening, closing = f"<!-- {part} -->", f"<!-- /{part} -->"
    before, rest = page.read_text().split(opening)
    _, after = rest.split(closing)
    page.write_text(f"{before}{opening}\n{text}\n{closing}{after}")


def main(program: Path, parts: list[str]) -> None:
    known = [*TABLES, "estimates", "plots"]
    if unknown := set(parts) - set(known):
        sys.exit(f"no part is called {', '.join(unknown)}; choose from {', '.join(known)}")
    write("machine", machine())
    for part in parts or known:
        if part == "plots":
            plots.draw(program, DOCS / "performance.png")
        elif part == "estimates":
            write(part, estimates.table(program))
        else:
            write(part, table(best_of_rounds(part, program)))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), sys.argv[2:])
