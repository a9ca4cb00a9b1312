/// @file
/// Sextic fields with a quadratic subfield M: the generators over O_M, then the multiples by units
/// and the shifts that make them generators over Z.
/// Proof: docs/proofs/generators.md, "Sextic fields".
#include <fmt/core.h>

#include <algorithm>

#include "field/quadratic.hpp"
#include "field/tower.hpp"
#include "field/unit_group.hpp"
#include "generators/reductions.hpp"
#include "generators/relative_basis.hpp"
#include "generators/shifts.hpp"

namespace relthue::power_bases {
namespace {

using field::RelativeBasis;
using field::RelativeElement;

/// Bounds house(X) and house(Y) for the elements whose coordinates over Z are below `bound`.
Magnitude relative_bound(const field::Extension& field, const RelativeBasis& basis,
                         const std::vector<RelativeElement>& integers, const Rational& bound) {
  Magnitude x;
  Magnitude y;
  for (const RelativeElement& a : integers) {
    const std::vector<Element> coordinates = field.coordinates(a, basis);
    x = x + coordinates[1].house();
    y = y + coordinates[2].house();
  }
  return std::max(x, y) * arith::magnitude(bound);
}

/// An upper bound for the e with |unit|^e * max(|X|, |Y|) <= bound at the place. @pre |unit| > 1.
long reach(const Element& unit, long place, const Point& point, const Magnitude& bound) {
  constexpr long precision = 64;
  const auto size = [&](const Element& a) { return arith::magnitude_down(a.at(place, precision)); };
  const Magnitude room = std::max(bound / std::max(size(point.x), size(point.y)), Magnitude(1));
  const Ball steps = log(Ball(room)) / log(Ball(size(unit)));
  return arf_get_si(arb_midref(steps.get()), ARF_RND_CEIL);
}

/// A unit whose powers give all units of M up to sign. If M is real, it is large at place 0.
Element generating_unit(const NumberField& base) {
  if (base.real_places() == 0) return field::roots_of_unity(base)[1];
  const Element unit = field::fundamental_unit(base);
  return unit.compare_size(0, 1) > 0 ? unit : inverse(unit);
}

/// The multiples of a relative generator by the powers of `unit` that the bound allows.
Orbit orbit(const field::Tower& tower, const RelativeBasis& basis, const Element& unit,
            const Point& point, const Magnitude& bound) {
  const NumberField& base = tower.relative().base();
  Element generator = tower.up(tower.relative().combine({Element(), point.x, point.y}, basis));
  if (base.real_places() == 0) {
    long order = 1;  // Up to sign.
    while (!power(unit, order).is_rational()) ++order;
    return {std::move(generator), 0, order - 1};
  }
  return {std::move(generator), -reach(inverse(unit), 1, point, bound),
          reach(unit, 0, point, bound)};
}

/// The generators over Z in the classes of the generators over O_M that `points` stand for.
std::vector<Coordinates> absolute_generators(const Order& order, const field::Tower& tower,
                                             const RelativeBasis& basis,
                                             const std::vector<Point>& points,
                                             const Magnitude& bound, Derivation& derivation) {
  const NumberField& top = order.field();
  const NumberField& base = tower.relative().base();

  const Element unit = generating_unit(base);
  if (base.real_places() > 0) derivation.mark_incomplete();
  std::vector<Orbit> orbits;
  orbits.reserve(points.size());
  for (const Point& point : points) {
    orbits.push_back(orbit(tower, basis, unit, point, bound));
  }

  const Element omega = tower.up(base.generator());
  const Element root = 2 * omega + Element(base.polynomial().coefficient(1));
  std::vector<Coordinates> found;
  for (const Shift& shift :
       candidate_shifts(top, root, tower.up(unit), orbits, derivation.control())) {
    const Element multiple = tower.up(power(unit, shift.exponent)) * orbits[shift.orbit].generator;
    Coordinates g = top.coordinates(multiple + Rational(shift.multiple) * omega).value();
    if (arith::abs(order.index(g)) == 1) found.push_back(std::move(g));
  }
  derivation.explain([&] {
    long lowest = 0;
    long highest = 0;
    for (const Orbit& o : orbits) {
      lowest = std::min(lowest, o.lowest);
      highest = std::max(highest, o.highest);
    }
    const std::string& t = derivation.base_variable();
    return fmt::format(
        "So ±g = ({})^e*h + a*{} + k for one of these {} elements h, integers a and k, and "
        "{} <= e <= {}.\nThe index is ±1 for {} of them.",
        unit.str(t), t, orbits.size(), lowest, highest, found.size());
  });
  return found;
}

}  // namespace

std::vector<Coordinates> sextic_generators(const Order& order, const Element& omega,
                                           const Rational& bound, Derivation& derivation) {
  const field::Tower tower(order.field(), omega, 2);
  const field::Extension& field = tower.relative();
  const std::string& t = derivation.base_variable();
  derivation.explain([&] {
    return fmt::format(
        "K has the quadratic subfield M = Q({}), where {} = {} and {} = 0.\nOver M, {} is a root "
        "of "
        "{}. A generator over Z is one over O_M = Z[{}].",
        t, t, omega.str(derivation.variable()), field.base().polynomial().str(t),
        derivation.variable(), derivation.text(field.polynomial()), t);
  });

  std::vector<RelativeElement> integers;
  for (const Element& a : order.field().basis()) integers.push_back(tower.down(a));
  const std::optional<RelativeBasis> basis = relative_basis(field, integers);
  if (!basis) {
    derivation.obstruct(
        fmt::format("there is no relative integral basis over the quadratic subfield of "
                    "discriminant {}",
                    field.base().discriminant().str()));
    return {};
  }
  const Magnitude houses = relative_bound(field, *basis, integers, bound);
  const auto points = relative_cubic_generators(field, *basis, houses, derivation);
  if (points.empty()) return {};
  return absolute_generators(order, tower, *basis, points, houses, derivation);
}

}  // namespace relthue::power_bases
