#include "solver/lines/orbit.hpp"

#include <tuple>

namespace relthue::solver {
namespace {

constexpr long precision = 128;

/// Writes log max(|X|, |Y|) at each place into a column.
void set_logarithms(BallMatrix& matrix, long column, const NumberField& field, const Point& point) {
  for (long place = 0; place < field.places(); ++place) {
    arb_struct* entry = matrix.entry(place, column);
    for (const Element* coordinate : {&point.x, &point.y}) {
      arb_max(entry, entry, abs(coordinate->at(place, precision)).get(), precision);
    }
    arb_log(entry, entry, precision);
  }
}

/// Scales the point to have about the same size at every place.
Point balance(const NumberField& field, std::span<const Element> units, Point point) {
  const long rank = std::ssize(units);
  BallMatrix lattice(rank + 1, rank + 1);
  BallMatrix target(rank + 1, 1);
  BallMatrix exponents(rank + 1, 1);
  for (long i = 0; i < rank; ++i) set_logarithms(lattice, i, field, {units[i], {}});
  for (long place = 0; place <= rank; ++place) arb_one(lattice.entry(place, rank));
  set_logarithms(target, 0, field, point);
  if (arb_mat_solve(exponents.get(), lattice.get(), target.get(), precision) == 0) return point;
  for (long i = 0; i < rank; ++i) {
    const long exponent = arf_get_si(arb_midref(exponents.entry(i, 0)), ARF_RND_NEAR);
    point = power(units[i], -exponent) * point;
  }
  return point;
}

/// Small coordinates come first, and then a Y of low degree with a positive leading term.
std::tuple<Integer, Element, Element> rank_of(const NumberField& field, const Point& point) {
  Integer size;
  for (const Integer& coordinate : coordinates(field, point)) size += coordinate * coordinate;
  return {size, -point.y, -point.x};
}

}  // namespace

Point small_in_orbit(const field::UnitGroup& group, const Point& point) {
  const NumberField& field = group.field();
  const std::vector<Element>& units = group.units();
  std::vector<Element> steps;
  for (const Element& root : group.torsion()) {
    steps.push_back(root);
    for (const Element& unit : units) {
      steps.push_back(root * unit);
      steps.push_back(root / unit);
    }
  }
  Point best = balance(field, units, point);
  for (Point start; start != best;) {
    start = best;
    for (const Element& step : steps) {
      Point next = step * start;
      if (rank_of(field, next) < rank_of(field, best)) best = std::move(next);
    }
  }
  return best;
}

}  // namespace relthue::solver
