"""Solving one equation, and checking its certificate."""

import dataclasses
import os
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._dialects import Dialect, dialect_of
from ._jobs import Progress, control, run
from ._plot import draw
from ._text import bound_text, path_bytes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Method = Literal["cells", "gaal"]
Status = Literal["complete-below-bound", "complete"]


@dataclasses.dataclass(frozen=True, repr=False)
class Result:
    """The solutions of an equation, and what was proved. It can be pickled.

    Attributes:
        solutions: Pairs (X, Y), each listed once.
        lines: For an inequality, one point of each line on which F = 0.
        status: "complete" if there is no other solution at all, and "complete-below-bound" if
            there is no other with house(Y) < bound.
        theorem: The same in one sentence.
        equation, field, bound, method: As they were understood.
        unknowns: The names of X and Y in `equation`.
        generator: The variable of `field`.
        seconds: The time from reading the equation to having the answer.
        explanation: With `explain`, how the proof went.
    """

    solutions: list[tuple[Any, Any]]
    lines: list[tuple[Any, Any]]
    status: Status
    theorem: str
    equation: str
    field: str
    bound: str
    method: Method
    unknowns: tuple[str, str]
    generator: str
    seconds: float = dataclasses.field(compare=False)
    explanation: str = dataclasses.field(compare=False)
    _answer: dict[str, Any] = dataclasses.field(compare=False)

    def format(
        self, style: Literal["text", "json", "gp", "sage", "magma", "latex"] = "text"
    ) -> str:
        """The answer as the command prints it.

        >>> import json
        >>> json.loads(solve("X^3 - 2*Y^3 = 1").format("json"))["bound"]
        '10^100'
        """
        return _core.format_result(self._answer, style)

    def plot(self, places: tuple[int, ...] | None = None) -> "Figure":
        """Draws the cells of the search and the solutions against log10 |Y|. Needs matplotlib.

        `places` picks one or two infinite places, counted from 1. The default is the first two.
        Unless the result was found with explain=True, the equation is solved again.

        >>> solve("X^3 - 2*Y^3 = 1", field="t^2 - 2", bound=10**10).plot()
        <Figure ...>
        """
        if self._answer["cells"]:
            return draw(self._answer, places)
        again = solve(self.equation, field=self.field, bound=self.bound, explain=True)
        return draw(again._answer, places)

    def __repr__(self) -> str:
        return self.format().rstrip()

    def _repr_latex_(self) -> str:
        return self.format("latex")


def _result(answer: dict[str, Any], dialect: Dialect) -> Result:
    dialect.learn_field(answer["field"], answer["generator"])
    values: dict[str, Any] = {name: answer.get(name) for name in Result.__dataclass_fields__}
    for name in ("solutions", "lines"):
        values[name] = [(dialect.element(p["x"]), dialect.element(p["y"])) for p in answer[name]]
    values.update(unknowns=tuple(answer["unknowns"]), _answer=answer)
    return Result(**values)


def solve(
    equation: Any,
    right: Any = None,
    *,
    field: Any = None,
    bound: Any = "10^100",
    method: Method = "cells",
    threads: int | None = None,
    certificate: str | os.PathLike[str] | None = None,
    explain: bool = False,
    progress: Progress = True,
    work_limit: float | None = None,
) -> Result:
    """Lists the integers X, Y of a field with F(X, Y) = mu and house(Y) < bound.

    >>> sorted(solve("X^3 - 2*Y^3 = 1").solutions)
    [('-1', '-1'), ('1', '0')]

    Args:
        equation: An equation or inequality, or its left side if `right` is given. A polynomial
            object in one variable stands for F(x, 1). X is the unknown that comes first in the
            alphabet.
        right: An element, or a string such as "±1" or "unit".
        field: A polynomial, a field, or a string such as "Q(sqrt(2))". The default is the field
            that the coefficients belong to, and Q for strings.
        bound: An integer of any size, or a string such as "1e500".
        method: "cells", or "gaal" for the method of Gaál's paper.
        threads: The most threads to use. The default is one for each core.
        certificate: A file that receives the proof, for `verify`.
        explain: Whether to fill `Result.explanation`, and keep the cells for `Result.plot`.
        progress: Whether a notebook shows a bar during long work. Or a function, which is called
            with the fraction done and the seconds left.
        work_limit: The most predicted work, in seconds on one core of a typical machine. The
            default is a day. No clock is read.

    Raises:
        ValueError: The input is bad.
        LimitError: The input or the predicted work is past a stated limit.
    """
    dialect = dialect_of(field, equation, right)
    path = b"" if certificate is None else path_bytes(certificate)
    texts = dialect.equation(equation, right), dialect.field, bound_text(bound)
    answer = run(
        lambda job: job.solve(*texts, str(method), path, explain),
        control(threads, work_limit),
        progress,
    )
    return _result(answer, dialect)


def verify(
    certificate: str | os.PathLike[str],
    *,
    threads: int | None = None,
    progress: Progress = True,
    work_limit: float | None = None,
) -> Result:
    """Checks the proof in a file, and returns what it proves, with elements as strings.

    >>> found = solve("X^3 - 2*Y^3 = 1", certificate="cubic.cert")
    >>> verify("cubic.cert").solutions == found.solutions
    True

    Raises:
        CertificateError: The file does not prove its claim.
        OSError: It cannot be read.
        LimitError: The predicted work is past `work_limit`, which is as for `solve`.
    """
    path = path_bytes(certificate)
    return _result(
        run(lambda job: job.verify(path), control(threads, work_limit), progress), Dialect(None, [])
    )
