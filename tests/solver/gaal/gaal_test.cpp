#include "solver/gaal/gaal.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "relthue/error.hpp"
#include "solver/gaal/report.hpp"

namespace relthue::solver::gaal {
namespace {

using arith::Integer;
using arith::Polynomial;
using arith::Rational;
using equation::Point;
using equation::Problem;
using equation::Value;
using field::Element;

const Element one(1);
const Polynomial rationals = Polynomial::of({0, 1});
const Polynomial gaussian = Polynomial::of({1, 0, 1});
const Polynomial root_two = Polynomial::of({-2, 0, 1});

/// F = 1 below 10^500, with the coefficients of F from X^n down.
Problem problem_of(const Polynomial& polynomial, const std::vector<long>& coefficients) {
  Problem problem{
      std::make_shared<field::NumberField>(polynomial), {}, Value{one}, power(Rational(10), 500)};
  for (const long c : coefficients) problem.form.coefficients.emplace_back(c);
  std::ranges::reverse(problem.form.coefficients);
  return problem;
}

struct Example {
  Problem problem;
  std::string initial_bound;
  std::vector<Point> solutions;
};

std::vector<Example> examples() {
  std::vector<long> second(22);
  second[0] = 1;
  second[20] = second[21] = -1;
  const Problem third = problem_of(root_two, {1, -3, -5, 17, 7, -30, -1, 16, -2, -1});
  const Element t = third.field->generator();
  return {{problem_of(gaussian, {1, 0, 0, 0, 0, 1, 1}),
           "0.2252e501",
           {{one, {}}, {-one, {}}, {one, -one}, {-one, one}, {{}, one}, {{}, -one}}},
          {problem_of(Polynomial::of({2, 0, 1}), second),
           "0.2068e501",
           {{one, {}}, {one, -one}, {{}, -one}, {-one, -one}}},
          {third,
           "0.5379e501",
           {{one, {}}, {one, -one}, {-t, -one}, {{}, -one}, {-one, -one}, {t, -one}}},
          {problem_of(Polynomial::of({1, -3, -1, 1}), {1, 2, 3, 0, 0, 0, 21}),
           "0.4268e501",
           {{one, {}}, {-one, {}}}}};
}

ErrorKind error_of(const Problem& problem, const Settings& settings = {}) {
  try {
    static_cast<void>(gaal::solve(problem, settings));
  } catch (const Error& error) {
    return error.kind();
  }
  return ErrorKind::internal;
}

TEST(Gaal, SolvesThePapersExamples) {
  for (Example& example : examples()) {
    Explanation explanation;
    const equation::Answer answer = gaal::solve(example.problem, {{}, nullptr, &explanation});
    sort_points(example.solutions);
    EXPECT_EQ(answer.solutions, example.solutions);
    EXPECT_EQ(answer.complete, example.problem.field->degree() == 3);
    EXPECT_NE(explanation.text.find("A_B = " + example.initial_bound), std::string::npos)
        << explanation.text.substr(0, 200);
  }
}

TEST(Gaal, TheFirstTheoremHoldsForSmallRoots) {
  // All roots are below 1/2, so Y has the larger coordinates.
  Problem problem = problem_of(rationals, {1000, 0, 0, -2});
  problem.bound = 1000;
  EXPECT_GE(Constants(problem).initial_bound, 999);
}

TEST(Gaal, RefusesWhatItDoesNotCover) {
  EXPECT_EQ(error_of(problem_of(root_two, {1, 0, 0, 0, -3})), ErrorKind::bad_input);
  EXPECT_EQ(error_of(problem_of(Polynomial::of({1, 1, 1, 1, 1}), {1, 0, 0, 2})),
            ErrorKind::bad_input);
  EXPECT_EQ(error_of(problem_of(rationals, {1, 0, 0, 1})), ErrorKind::bad_input);
  EXPECT_EQ(error_of(problem_of(rationals, {0, 1, 0, 1})), ErrorKind::bad_input);
  EXPECT_EQ(error_of(problem_of(rationals, {1, 0, 2, 0, 1})), ErrorKind::bad_input);
  EXPECT_EQ(gaal::solve(problem_of(root_two, {1, 0, 0, 0, 3})).solutions.size(), 2);

  Problem problem = problem_of(gaussian, {1, 0, 0, 2});
  std::stop_source source;
  source.request_stop();
  EXPECT_EQ(error_of(problem, {{0, {}, source.get_token()}}), ErrorKind::interrupted);
  problem.right = Value{Element(power(Rational(10), 60))};
  EXPECT_EQ(error_of(problem), ErrorKind::limit);
  problem.right = equation::Inequality{power(Rational(10), 60)};
  EXPECT_EQ(error_of(problem), ErrorKind::bad_input);
}

/// Calls `visit` on each point whose coordinates are at most `size`.
void for_each_small_point(const field::NumberField& field, long size,
                          const std::function<void(const Point&)>& visit) {
  arith::IntegerVector z(2 * field.degree(), -size);
  for (size_t i = 0; i < z.size();) {
    visit(equation::point_at(field, z));
    for (i = 0; i < z.size() && z[i] == size; ++i) z[i] = -size;
    if (i < z.size()) z[i] += 1;
  }
}

class RandomEquations : public testing::Test {
 protected:
  long pick(long size) { return static_cast<long>(random_() % (2 * size + 1)) - size; }

  Element integer(const field::NumberField& field, long size) {
    arith::IntegerVector coordinates(field.degree());
    for (Integer& c : coordinates) c = pick(size);
    return field.element(coordinates);
  }

  /// An irreducible form, not always monic, that meets the degree condition.
  Problem next(long trial) {
    const std::vector<Polynomial> fields{rationals, gaussian, Polynomial::of({3, 0, 1}),
                                         Polynomial::of({-5, 0, 1}), Polynomial::of({3, 1, 2})};
    Problem problem = problem_of(fields[trial % std::ssize(fields)], {});
    const field::NumberField& field = *problem.field;
    const long n = (field.real_places() == 2 ? 6 : 4) + pick(1);
    do {
      problem.form.coefficients.clear();
      for (long k = 0; k <= n; ++k) problem.form.coefficients.push_back(integer(field, 2));
    } while (problem.form.coefficients.back().is_zero() ||
             std::ssize(factor(field, problem.form.coefficients).front().polynomial) <= n);
    problem.right = Value{one, trial % 3 == 0};
    problem.bound = trial % 4 == 0 ? 2 : power(Rational(10), 30);
    return problem;
  }

 private:
  std::mt19937_64 random_{5};
};

TEST_F(RandomEquations, AgreeWithCellsAndWithADirectSearch) {
  for (long trial = 0; trial < 15; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem = next(trial);
    const field::NumberField& field = *problem.field;
    std::get<Value>(problem.right).mu = problem.form({integer(field, 1), one});
    const std::vector<Point> solutions = gaal::solve(problem).solutions;
    EXPECT_FALSE(solutions.empty());
    EXPECT_EQ(solutions, solver::solve(problem).solutions);
    for_each_small_point(field, field.degree() == 1 ? 20 : 2, [&](const Point& point) {
      ASSERT_EQ(std::ranges::count(solutions, point) == 1,
                is_solution(problem, point) && is_below_bound(problem, point));
    });
  }
}

TEST_F(RandomEquations, LargeSolutionsAreFoundInEllipsoids) {
  for (long trial = 0; trial < 10; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem = next(trial);
    const field::NumberField& field = *problem.field;
    problem.bound = power(Rational(10), 100);
    // A fraction as the coefficient of Y^n plants a solution and keeps the other constants small.
    Point planted;
    for (long digits = 0; digits <= 8 * trial; digits += 4) {
      planted = {10'000 * planted.x + integer(field, 5'000),
                 10'000 * planted.y + integer(field, 5'000)};
    }
    const Element excess = problem.form(planted) - one;
    problem.form.coefficients[0] -= excess / power(planted.y, problem.form.degree());
    EXPECT_EQ(std::ranges::count(gaal::solve(problem).solutions, planted), 1);
  }
}

}  // namespace
}  // namespace relthue::solver::gaal
