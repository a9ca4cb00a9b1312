#include "equation/problem.hpp"

namespace relthue::equation {
namespace {

constexpr long rough_precision = 30;

/// Whether |Y|^n < C^n |value| at a place. Bounds that round against it settle nearly all cases.
bool is_below_scaled_bound(const Element& y, const Element& value, const Rational& bound, long n,
                           long place) {
  const Magnitude ratio = magnitude(y.at(place, rough_precision)) * magnitude(1 / bound);
  if (power(ratio, n) < magnitude_down(value.at(place, rough_precision))) return true;
  return (power(y, n) / value).compare_size(place, power(bound, n)) < 0;
}

}  // namespace

bool Problem::is_degenerate() const {
  return inequality() ? inequality()->k.sign() <= 0 : right_size().is_zero();
}

Element Problem::right_size() const {
  return value() ? value()->mu : Element(inequality() ? inequality()->k : 1);
}

Magnitude Problem::top() const { return bound ? magnitude(*bound) : Magnitude::infinity(); }

bool satisfies(const Problem& problem, const Element& value) {
  if (const Value* right = problem.value()) {
    return value == right->mu || (right->either_sign && -value == right->mu);
  }
  if (const Inequality* right = problem.inequality()) {
    return value.compare_house(right->k) < (right->strict ? 0 : 1);
  }
  return value.is_unit();
}

bool is_solution(const Problem& problem, const Point& point) {
  return point.x.is_integral() && point.y.is_integral() && satisfies(problem, problem.form(point));
}

bool is_below_bound(const Problem& problem, const Point& point) {
  if (!problem.bound) return true;
  if (!problem.unit()) return point.y.compare_house(*problem.bound) < 0;
  const Element value = problem.form(point);
  for (long place = 0; place < problem.field->places(); ++place) {
    if (!is_below_scaled_bound(point.y, value, *problem.bound, problem.form.degree(), place))
      return false;
  }
  return true;
}

}  // namespace relthue::equation
