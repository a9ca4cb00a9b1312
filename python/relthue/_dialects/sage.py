"""Sage's polynomials, symbolic relations, number fields and their orders."""

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression
from sage.structure.parent import Parent

from .._text import NAME, evaluate, polynomial_text, sum_text, unused_name
from .plain import Dialect

# Sage calls a generator sqrt2, which as text means the root itself.
_OPERATORS = ("sqrt", "cbrt", "root")


def _number_field(ring: Any) -> Any:
    """The field of a number field or of an order in one."""
    field = ring.fraction_field() if ring.is_integral_domain() else ring
    if not isinstance(field, NumberField):
        raise ValueError(f"{ring} is not a number field")
    return field


def _named_field(ring: Any) -> Any:
    """As `_number_field`, for a ring that is given as the field: an order must be maximal."""
    field = _number_field(ring)
    if field is not QQ and not ring.is_field() and not ring.is_maximal():
        raise ValueError(
            f"{ring} is not maximal; relthue works in the full ring of integers, so give the field"
        )
    return field


def _is_polynomial(value: Any) -> bool:
    return isinstance(value, Polynomial | MPolynomial)


def _coefficient_field(value: Any) -> Any:
    if isinstance(value, Parent):
        return _number_field(value).base_field() if value is not QQ else QQ
    if isinstance(value, Expression):
        return QQ
    if _is_polynomial(value):
        return _coefficient_field(value.base_ring().one())
    return _number_field(value.parent())


def _unknowns(value: Any) -> tuple[str, ...]:
    if isinstance(value, Parent):
        return ("x",)
    return value.parent().variable_names() if _is_polynomial(value) else ()


class SageDialect(Dialect):
    """Elements belong to the caller's field, and over Q to ZZ."""

    def __init__(self, field: Any, objects: list[Any]) -> None:
        self._field: Any = None  # Until the answer states it, if it was given as text.
        self._extension: Any = None
        self._renamed = ""
        self._values: dict[str, Any] = {}
        unknowns = [name for value in objects for name in _unknowns(value)]
        if field is None:
            fields = [_coefficient_field(value) for value in objects]
            field = max(fields, key=lambda k: k.absolute_degree(), default=QQ)
        if isinstance(field, Parent):
            self._use(_named_field(field), unknowns)
        elif isinstance(field, Polynomial) and field.base_ring() in (ZZ, QQ):
            name = field.variable_name()
            if name in unknowns and len(unknowns) <= 2:
                name = unused_name(unknowns)
            self.field = polynomial_text(name, map(str, field.list()))
        else:
            super().__init__(super().extension(field), objects)

    def _use(self, field: Any, unknowns: list[str]) -> None:
        self._field = field
        if field is QQ:
            self.field = "Q"
            return
        name = field.variable_name()
        # The generator of a tower over Q is not the one that the caller has named.
        if name in unknowns or not field.is_absolute():
            name = unused_name(unknowns)
        elif name.startswith(_OPERATORS):
            self._renamed, name = name, "theta"
        self._name = name
        self._absolute = field if field.is_absolute() else field.absolute_field(name)
        self.field = polynomial_text(name, map(str, self._absolute.polynomial().list()))

    def _number(self, value: Any) -> str:
        if _number_field(value.parent()) is QQ or value in QQ:
            return str(QQ(value))
        if self._field is None or self._field is QQ:
            raise ValueError(f"{value} is not rational: give its Sage field as the field")
        if not self._field.has_coerce_map_from(value.parent()):
            raise ValueError(f"{value} does not belong to {self._field}")
        value = self._field(value)
        if self._absolute is not self._field:
            value = self._absolute.structure()[1](value)
        return polynomial_text(self._name, map(str, value.list()))

    def text(self, value: Any) -> str:
        if isinstance(value, Expression | str):
            return NAME.sub(lambda m: self._name if m[0] == self._renamed else m[0], str(value))
        if isinstance(value, Polynomial):
            return polynomial_text(value.variable_name(), map(self.text, value.list()))
        if isinstance(value, MPolynomial):
            terms = zip(value.exponents(), map(self.text, value.coefficients()), strict=True)
            return sum_text(value.parent().variable_names(), terms)
        return self._number(value) if isinstance(value, Element) else super().text(value)

    def coefficients(self, value: Any) -> list[Any] | None:
        if isinstance(value, Expression) and len(value.variables()) == 1:
            x = value.variables()[0]
            return list(value.list(x)) if value.is_polynomial(x) else None
        if isinstance(value, Polynomial) and not _is_polynomial(value.base_ring().one()):
            return list(value.list())
        return None

    def extension(self, value: Any) -> str:
        if not isinstance(value, Parent):
            return super().extension(value)
        field = self._extension = _named_field(value)
        if self._field is not (QQ if field is QQ else field.base_field()):
            raise ValueError("a Sage field has its own base field: leave out `over`")
        coefficients = [0, 1] if field is QQ else field.relative_polynomial().list()
        return polynomial_text("x", map(self.text, coefficients))

    def learn_field(self, polynomial: str, generator: str) -> None:
        if self._field is None:
            modulus = evaluate(polynomial, ZZ, {generator: QQ[generator].gen()})
            self._use(QQ.extension(modulus, generator) if modulus.degree() > 1 else QQ, [])
        if self._field is not QQ:
            root = self._absolute.gen()
            is_tower = self._absolute is not self._field
            self._values[generator] = self._absolute.structure()[0](root) if is_tower else root

    def element(self, text: str) -> Any:
        return (ZZ if self._field is QQ else self._field)(evaluate(text, ZZ, self._values))

    def polynomial(self, text: str, variable: str) -> Any:
        ring = self._field[variable]
        return ring(evaluate(text, ZZ, self._values | {variable: ring.gen()}))

    def extension_element(self, text: str, variable: str, modulus: str) -> Any:
        value = self.polynomial(text, variable)
        return value if self._extension is None else self._extension(value(self._extension.gen()))
