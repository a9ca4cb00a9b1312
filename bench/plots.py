"""Time against the digits of C, the degree n of the form and the degree m of the field."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure
from measure import in_turn
from solver import EXAMPLES, Case, solve

REAL_FIELDS = {
    1: "Q",
    2: "t^2 - t - 1",
    3: "t^3 - t^2 - 3*t + 1",
    4: "t^4 - t^3 - 3*t^2 + t + 1",
    5: "t^5 - 5*t^3 - t^2 + 3*t + 1",
    6: "t^6 - t^5 - 5*t^4 + 4*t^3 + 5*t^2 - 2*t - 1",
}
COMPLEX_FIELDS = {2: "t^2 + 1", 4: "t^4 - t + 1", 6: "t^6 + t + 1"}

Curves = dict[str, dict[int, Case]]


def panels() -> dict[str, Curves]:
    digits = [50, 150, 500, 1500, 5000, 15000, 50000]
    degrees = [3, 4, 6, 9, 14, 21, 32, 50]
    return {
        "digits of C": {
            f"Example {i}": {d: replace(EXAMPLES[i - 1], digits=d) for d in digits} for i in (1, 3)
        },
        "n, for x^n − x − 1 at C = 10^100": {
            f"over {field}": {n: Case(field, f"x^{n} - x - 1", 100) for n in degrees}
            for field in ("Q", "t^2 + 1", "t^2 - 2", "t^3 - 2")
        },
        "m, for x^3 − x − 1 at C = 10^100": {
            name: {m: Case(field, "x^3 - x - 1", 100) for m, field in fields.items()}
            for name, fields in (("totally real", REAL_FIELDS), ("totally complex", COMPLEX_FIELDS))
        },
    }


def draw(program: Path, picture: Path) -> None:
    figure = Figure(figsize=(12, 3.8), layout="constrained")
    for index, (label, curves) in enumerate(panels().items()):
        axes = figure.add_subplot(1, 3, index + 1)
        for name, cases in curves.items():
            runs = in_turn([partial(solve, case, program) for case in cases.values()], 0.3)
            axes.plot(list(cases), [run.seconds for run in runs], marker="o", label=name)
        axes.set(xlabel=label, ylabel="seconds, one thread", yscale="log")
        axes.set_xscale("log" if index < 2 else "linear")
        axes.grid(alpha=0.3)
        axes.legend()
    figure.savefig(picture, dpi=90)
