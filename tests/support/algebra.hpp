/// @file
/// Short ways to write fields, forms and problems in tests, and to print them on failure.
#pragma once

#include <algorithm>
#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include "equation/problem.hpp"

namespace relthue::field {

inline std::ostream& operator<<(std::ostream& out, const Element& a) { return out << a.str(); }

}  // namespace relthue::field

namespace relthue::equation {

inline std::ostream& operator<<(std::ostream& out, const Point& point) {
  return out << "(" << point.x.str() << ", " << point.y.str() << ")";
}

/// As the arguments of `relthue solve`.
inline std::ostream& operator<<(std::ostream& out, const Problem& problem) {
  std::string form;
  const long n = problem.form.degree();
  for (long k = n; k >= 0; --k) {
    if (problem.form.coefficients[k].is_zero()) continue;
    form += (form.empty() ? "(" : " + (") + problem.form.coefficients[k].str() + ")*X^" +
            std::to_string(k) + "*Y^" + std::to_string(n - k);
  }
  const std::string right = "(" + problem.right_size().str() + ")";
  if (const Inequality* inequality = problem.inequality()) {
    out << "\"|" << form << (inequality->strict ? "| < " : "| <= ") << right;
  } else if (const Value* value = problem.value()) {
    out << '"' << form << (value->either_sign ? " = ±" : " = ") << right;
  } else {
    out << '"' << form << " = unit";
  }
  out << "\" --field \"" << problem.field->polynomial().str() << '"';
  return problem.bound ? out << " --bound " << problem.bound->str() : out;
}

}  // namespace relthue::equation

namespace relthue::test {

using arith::Integer;
using arith::Polynomial;
using arith::Rational;
using equation::Form;
using equation::Inequality;
using equation::Point;
using equation::Problem;
using equation::RightSide;
using equation::Unit;
using equation::Value;
using field::Element;
using field::FieldPointer;
using field::NumberField;

/// From its coefficients, constant term first.
inline Element element(const NumberField& field, std::initializer_list<Rational> coefficients) {
  return {field, Polynomial::of(coefficients)};
}

inline FieldPointer make_field(std::initializer_list<Rational> coefficients) {
  return std::make_shared<NumberField>(Polynomial::of(coefficients));
}

inline FieldPointer rationals() { return make_field({0, 1}); }

/// Fields whose ideals are not all plain.
inline std::vector<FieldPointer> awkward_fields() {
  // The last two: 2 divides the index of every generator, and a polynomial that is not monic.
  return {rationals(),
          make_field({5, 0, 1}),
          make_field({-5, 0, 1}),
          make_field({-10, 0, 1}),
          make_field({-8, -2, -1, 1}),
          make_field({2, 1, 3})};
}

/// From rational coefficients, that of X^n first.
inline Form form_of(const std::vector<Rational>& coefficients) {
  Form form;
  for (const Rational& coefficient : coefficients) form.coefficients.emplace_back(coefficient);
  std::ranges::reverse(form.coefficients);
  return form;
}

inline Point point_of(const Rational& x, const Rational& y) { return {Element(x), Element(y)}; }

inline Form product(const Form& a, const Form& b) {
  Form result{std::vector<Element>(a.degree() + b.degree() + 1)};
  for (long i = 0; i <= a.degree(); ++i) {
    for (long j = 0; j <= b.degree(); ++j) {
      result.coefficients[i + j] += a.coefficients[i] * b.coefficients[j];
    }
  }
  return result;
}

/// F = a, F = ±a, F = unit, |F| <= a or |F| < a, for the kinds 0 to 4.
inline RightSide right_side(long kind, const Element& a) {
  if (kind == 2) return Unit{};
  if (kind < 2) return Value{a, kind == 1};
  return Inequality{a.rational(), kind == 4};
}

inline Integer ten_to(long exponent) { return power(Integer(10), exponent); }

inline std::vector<Point> sorted(std::vector<Point> points) {
  sort_points(points);
  return points;
}

inline bool contains(const std::vector<Point>& points, const Point& point) {
  return std::ranges::find(points, point) != points.end();
}

/// All integers of the field whose coordinates are at most `radius` in size.
inline std::vector<Element> integers_in_box(const NumberField& field, long radius) {
  std::vector<Element> found{Element()};
  for (const Element& generator : field.basis()) {
    std::vector<Element> next;
    for (const Element& a : found) {
      for (long k = -radius; k <= radius; ++k) next.push_back(a + Rational(k) * generator);
    }
    found = std::move(next);
  }
  return found;
}

}  // namespace relthue::test
