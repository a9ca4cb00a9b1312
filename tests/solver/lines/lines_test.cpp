#include <gtest/gtest.h>

#include "relthue/error.hpp"
#include "solver/collector.hpp"
#include "solver/lines/line.hpp"
#include "support/random.hpp"

namespace relthue::test {
namespace {

using Points = std::vector<Point>;

equation::Answer collect(const Problem& problem, const Points& lines, bool unbounded = false) {
  solver::Collector collector(problem, unbounded);
  for (const Point& line : lines) collector.add_line(line);
  return collector.finish(nullptr);
}

TEST(Lines, TheFactorNeedNotBeIntegral) {
  const FieldPointer field = make_field({5, 0, 1});
  const Form form = form_of({1, 0, 0, 3});
  const Point solution{Element(2), element(*field, {1, 1})};
  const Problem problem{field, form, Value{form(solution)}, 10};
  const solver::UnitSource not_needed;
  EXPECT_EQ(solver::solutions_on_line(problem, {element(*field, {1, -1}), Element(3)}, not_needed),
            Points{solution});
}

TEST(Lines, PlantedSolutionsPassTheSieveAndMostOtherLinesDoNot) {
  const FieldPointer field = make_field({-2, 0, 0, 1});
  long admitted = 0;
  for (long seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Form form = random.form(*field, random.between(2, 8), 5);
    const Point point = random.point(*field, 1000);
    const Element mu = Rational(random.sign()) * form(point);
    const Problem problem{field, form, Value{mu, true}, ten_to(9)};
    const Point multiple = random.nonzero(*field, 1000) * point;
    EXPECT_EQ(collect(problem, {multiple}).solutions, sorted({point, {-point.x, -point.y}}));
    admitted += solver::LineSieve(problem).admits(random.point(*field, 1000)) ? 1 : 0;
  }
  EXPECT_LT(admitted, 5);
}

TEST(Lines, AnOrbitHasOneSmallPointWhicheverMultipleIsFound) {
  const FieldPointer field = make_field({-2, 0, 1});
  const Element unit = power(element(*field, {1, 1}), 41);
  const Form base = form_of({1, 0, 0, -2});
  const auto listed = [&](const Point& first, const Point& second, const Point& solution) {
    const Problem problem{field, base.substitute(first, second), Unit{}, 99};
    Points found = collect(problem, {solution}).solutions;
    EXPECT_EQ(collect(problem, {Rational(6) * unit * solution}).solutions, found);
    return found;
  };
  const Element t = element(*field, {0, 1});
  const Element one(1);
  EXPECT_EQ(listed({{}, one}, {one, -t}, {t, one}), (Points{{t, one}}));
  EXPECT_EQ(listed({one, -t}, {{}, one}, {one, t}), (Points{{one, t}}));
  const Point general{element(*field, {3, 1}), t};
  EXPECT_EQ(listed({element(*field, {3, -1}), -t}, {element(*field, {0, -3}), general.x}, general),
            (Points{{element(*field, {1, -2}), element(*field, {-2, 1})}}));
}

TEST(Lines, AnInequalityListsAllMultiples) {
  for (const FieldPointer& field : {rationals(), make_field({5, 0, 1}), make_field({-5, 0, 1})}) {
    const Form form = form_of({1, 0, -1, -1});
    for (const bool strict : {false, true}) {
      const Problem problem{field, form, Inequality{125, strict}, 100};
      Points expected;
      for (const Element& s : integers_in_box(*field, 12)) {
        if (is_solution(problem, {s, s})) expected.push_back({s, s});
      }
      EXPECT_EQ(contains(expected, point_of(5, 5)), !strict);
      const auto answer = collect(problem, {point_of(6, 6), point_of(ten_to(300), 7)}, true);
      EXPECT_EQ(answer.solutions, sorted(expected));
      EXPECT_TRUE(answer.complete);
    }
  }
}

TEST(Lines, TheBoundCutsDownTooManyMultiples) {
  const Problem problem{make_field({1, 0, 1}), form_of({1, 0, 0, 2}), Inequality{ten_to(90)}, 2};
  EXPECT_EQ(collect(problem, {point_of(1, 1)}).solutions.size(), 9);
  EXPECT_THROW(collect(problem, {point_of(1, 1)}, true), Error);
}

TEST(Lines, ZeroLinesAreNamedAndNotListed) {
  const Problem problem{rationals(), form_of({0, 2, -1, 0}), Inequality{5}, 100};
  const auto answer = collect(problem, {point_of(2, 4), point_of(3, 0)});
  EXPECT_EQ(answer.solutions, Points{Point()});
  EXPECT_EQ(answer.lines, sorted({point_of(1, 0), point_of(0, 1), point_of(1, 2)}));
}

TEST(Lines, ASolutionAtTheBoundSpoilsCompleteness) {
  const Problem problem{rationals(), form_of({1, 0, 1}), Value{Element(25)}, 4};
  const auto answer = collect(problem, {point_of(3, 4), point_of(4, 3)}, true);
  EXPECT_EQ(answer.solutions, sorted({point_of(4, 3), point_of(-4, -3)}));
  EXPECT_FALSE(answer.complete);
}

}  // namespace
}  // namespace relthue::test
