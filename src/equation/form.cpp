#include "equation/form.hpp"

#include <algorithm>
#include <tuple>

#include "relthue/error.hpp"

namespace relthue::equation {
namespace {

/// The sum of the sizes of the numerators of the coefficients.
Integer weight(const Polynomial& a) {
  Integer sum;
  for (long k = 0; k <= a.degree(); ++k) sum += abs(Integer::from(fmpq_poly_numref(a.get()) + k));
  return sum;
}

}  // namespace

FieldPolynomial Form::polynomial() const {
  FieldPolynomial result = coefficients;
  while (!result.empty() && result.back().is_zero()) result.pop_back();
  return result;
}

Element Form::operator()(const Point& point) const {
  Element value = coefficients.back();
  Element y_power(1);
  for (long k = degree() - 1; k >= 0; --k) {
    y_power *= point.y;
    value *= point.x;
    if (!coefficients[k].is_zero()) value += coefficients[k] * y_power;
  }
  return value;
}

Form Form::substitute(const Point& first, const Point& second) const {
  const FieldPolynomial x{second.x, first.x};
  const FieldPolynomial y{second.y, first.y};
  FieldPolynomial value{coefficients.back()};
  FieldPolynomial y_power{Element(1)};
  for (long k = degree() - 1; k >= 0; --k) {
    y_power = y_power * y;
    value = value * x;
    for (size_t j = 0; j < value.size(); ++j) value[j] += coefficients[k] * y_power[j];
  }
  return {std::move(value)};
}

Point line_through(const Point& point) {
  if (point.y.is_zero()) return {Element(1), Element()};
  const Element slope = point.x / point.y;
  const Rational y = slope.denominator();
  return {y * slope, Element(y)};
}

std::vector<Point> zero_lines(const NumberField& field, const Form& form) {
  const Element one(1);
  std::vector<Point> lines;
  if (form.coefficients.back().is_zero()) lines.push_back({one, {}});
  for (const field::Factor& found : factor(field, form.polynomial())) {
    if (found.polynomial.size() != 2) continue;
    lines.push_back(line_through({-found.polynomial[0], one}));
  }
  sort_points(lines);
  return lines;
}

void sort_points(std::vector<Point>& points) {
  std::vector<std::tuple<Integer, Integer, Point>> keyed;
  keyed.reserve(points.size());
  for (Point& point : points) {
    Integer y_weight = weight(point.y.polynomial());
    Integer x_weight = weight(point.x.polynomial());
    keyed.emplace_back(std::move(y_weight), std::move(x_weight), std::move(point));
  }
  std::sort(keyed.begin(), keyed.end());
  points.clear();
  for (auto& entry : keyed) {
    Point& point = std::get<Point>(entry);
    if (points.empty() || points.back() != point) points.push_back(std::move(point));
  }
}

Point point_at(const NumberField& field, std::span<const Integer> coordinates) {
  return {field.element(coordinates.first(field.degree())),
          field.element(coordinates.subspan(field.degree()))};
}

IntegerVector coordinates(const NumberField& field, const Point& point) {
  auto x = field.coordinates(point.x);
  const auto y = field.coordinates(point.y);
  if (!x || !y) throw Error(ErrorKind::internal, "a point that should be integral is not");
  x->insert(x->end(), y->begin(), y->end());
  return std::move(*x);
}

}  // namespace relthue::equation
