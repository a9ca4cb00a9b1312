/// @file
/// What can be checked of an answer by substitution and by direct search.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <set>

#include "support/algebra.hpp"

namespace relthue::test {

using equation::Answer;

/// Everything that is listed belongs there, once, and in order.
inline void expect_sound(const Problem& problem, const Answer& answer) {
  EXPECT_EQ(answer.solutions, sorted(answer.solutions));
  std::set<Point> orbits;
  for (const Point& point : answer.solutions) {
    ASSERT_TRUE(is_solution(problem, point)) << point;
    ASSERT_TRUE(is_below_bound(problem, point)) << point;
    ASSERT_EQ(problem.form(point).is_zero(), point == Point()) << point;
    if (!problem.unit()) continue;
    ASSERT_TRUE(orbits.insert(line_through(point)).second) << point;
  }
  for (const Point& line : answer.lines) {
    EXPECT_TRUE(problem.inequality() && problem.form(line).is_zero()) << line;
  }
}

/// If the point is a solution, the answer lists it, its orbit or its line. Or else it is not below
/// the bound, and the answer does not claim to be complete.
inline void expect_accounted_for(const Problem& problem, const Answer& answer, const Point& point) {
  if (!is_solution(problem, point) || contains(answer.solutions, point)) return;
  const auto shares_line = [&](const Point& p) { return on_one_line(p, point); };
  const auto& lines = problem.unit() ? answer.solutions : answer.lines;
  if (point != Point() && std::ranges::any_of(lines, shares_line)) return;
  EXPECT_FALSE(is_below_bound(problem, point)) << "missed " << point;
  EXPECT_FALSE(answer.complete) << "called complete without " << point;
}

/// Tries every point with small coordinates.
inline void expect_small_points(const Problem& problem, const Answer& answer) {
  const std::array<long, 3> radii{12, 2, 1};
  const long m = problem.field->degree();
  if (m > std::ssize(radii)) return;
  const std::vector<Element> integers = integers_in_box(*problem.field, radii.at(m - 1));
  for (const Element& x : integers) {
    for (const Element& y : integers) expect_accounted_for(problem, answer, {x, y});
  }
}

/// All points with this Y at which the form has the value, by factoring a polynomial in X.
inline std::vector<Point> points_with_y(const NumberField& field, const Form& form,
                                        const Element& value, const Element& y) {
  Form in_x = form.substitute(point_of(1, 0), {{}, y});
  in_x.coefficients[0] -= value;
  std::vector<Point> points;
  for (const field::Factor& found : factor(field, in_x.polynomial())) {
    if (found.polynomial.size() == 2) points.push_back({-found.polynomial[0], y});
  }
  return points;
}

}  // namespace relthue::test
