/// @file
/// What is asked and what is answered, as exact data.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "equation/form.hpp"

namespace relthue::equation {

/// F = mu, or F = ±mu.
struct Value {
  Element mu;
  bool either_sign = false;
};
/// F is a unit of O.
struct Unit {};
/// house(F) <= k, or house(F) < k.
struct Inequality {
  Rational k;
  bool strict = false;
};
using RightSide = std::variant<Value, Unit, Inequality>;

/// Find the X, Y in O at which F agrees with the right side.
struct Problem {
  FieldPointer field;
  Form form;  ///< Of degree at least 1.
  RightSide right;
  std::optional<Rational> bound;  ///< C > 0. With none, all solutions are wanted.

  /// Null for another kind of right side.
  [[nodiscard]] const Value* value() const { return std::get_if<Value>(&right); }
  [[nodiscard]] const Unit* unit() const { return std::get_if<Unit>(&right); }
  [[nodiscard]] const Inequality* inequality() const { return std::get_if<Inequality>(&right); }

  /// Whether the right side allows no value but perhaps 0.
  [[nodiscard]] bool is_degenerate() const;
  /// mu, k, or 1 for a unit.
  [[nodiscard]] Element right_size() const;
  /// At least C, and infinite if there is no bound.
  [[nodiscard]] Magnitude top() const;
};

struct Answer {
  /// In the order of `sort_points`. For a unit, one of each orbit. For an inequality, none on
  /// the `lines` but (0, 0).
  std::vector<Point> solutions;
  /// For an inequality that F = 0 satisfies, `line_through` each line on which F = 0.
  std::vector<Point> lines;
  /// Whether it is proved that there is no other solution at all.
  bool complete = false;
};

/// Whether the value F(X, Y) agrees with the right side. Exact.
[[nodiscard]] bool satisfies(const Problem& problem, const Element& value);
/// Whether the point is integral and its value does, whatever its size. Exact.
[[nodiscard]] bool is_solution(const Problem& problem, const Point& point);
/// house(Y) < C, or for a unit, |Y| < C |F(X, Y)|^(1/n) at every place. Exact.
/// @pre The point is a solution.
[[nodiscard]] bool is_below_bound(const Problem& problem, const Point& point);

}  // namespace relthue::equation

namespace relthue {
using equation::Answer;
using equation::Problem;
}  // namespace relthue
