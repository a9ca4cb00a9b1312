#include "equation/problem.hpp"

#include <gtest/gtest.h>

namespace relthue::equation {
namespace {

using arith::Rational;
using field::Element;

const Element one(1);

field::FieldPointer square_root_of(long d) {
  return std::make_shared<field::NumberField>(arith::Polynomial::of({-d, 0, 1}));
}

TEST(Form, SubstitutionAgreesWithEvaluation) {
  const auto field = square_root_of(5);
  const Element t = field->generator();
  const Form form{{t, {}, Element(-3), Rational(1, 4) * (t + one), {}}};
  const Point first{t, {}};
  const Point second{Element(2), t - one};
  EXPECT_EQ(form({Element(2), one}), 3 * t - Element(10));
  EXPECT_EQ(form.substitute(first, second)({Element(3), Element(7)}),
            form({3 * first.x + 7 * second.x, 7 * second.y}));
  EXPECT_EQ(form.polynomial().size(), 4);
  EXPECT_EQ(denominator(form.coefficients), 2);
}

TEST(Form, PointsAndLines) {
  const auto field = square_root_of(5);
  const Element t = field->generator();
  const Point point{Rational(1, 2) * (t + one), Element(3)};
  EXPECT_EQ(point_at(*field, coordinates(*field, point)), point);
  EXPECT_EQ(line_through((t - Element(9)) * point), point);
  EXPECT_EQ(line_through({t, {}}), (Point{one, {}}));
}

TEST(Problem, RelationsAndBoundsAreExact) {
  Problem problem{square_root_of(-1), {{one, {}, {}, one}}, Inequality{5}, 5};
  const Element five = Element(3) + 4 * problem.field->generator();
  EXPECT_TRUE(satisfies(problem, five));
  problem.right = Inequality{5, true};
  EXPECT_FALSE(satisfies(problem, five));
  EXPECT_FALSE(is_below_bound(problem, {-five, five}));
  EXPECT_FALSE(is_solution(problem, {Element(Rational(1, 2)), {}}));
  problem.right = Value{Element(5), true};
  EXPECT_TRUE(satisfies(problem, Element(-5)));
}

TEST(Problem, TheBoundForUnitsIsAPropertyOfTheOrbit) {
  Problem problem{square_root_of(2), {{one, {}, {}, one}}, Unit{}, 1};
  const Point point{{}, power(problem.field->generator() + one, 50)};
  EXPECT_TRUE(is_solution(problem, point));
  EXPECT_FALSE(is_below_bound(problem, point));
  problem.bound = 1 + power(Rational(10), -40);
  EXPECT_TRUE(is_below_bound(problem, point));
}

TEST(Problem, SortsSmallPointsFirst) {
  const auto field = square_root_of(5);
  const Element t = field->generator();
  std::vector<Point> points{{one, Element(-9)}, {t, one}, {one, {}}, {t, one}, {-one, {}}};
  sort_points(points);
  EXPECT_EQ(points, (std::vector<Point>{{-one, {}}, {one, {}}, {t, one}, {one, Element(-9)}}));
}

}  // namespace
}  // namespace relthue::equation
