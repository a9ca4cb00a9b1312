/// @file
/// Problems that are built around a known solution.
#pragma once

#include <functional>

#include "relthue/error.hpp"
#include "solver/solve.hpp"
#include "support/answers.hpp"
#include "support/random.hpp"

namespace relthue::test {

/// Real, imaginary and mixed fields up to a degree.
inline std::vector<FieldPointer> fields(long most_degree) {
  static const std::vector<FieldPointer> all{
      rationals(),
      make_field({-7, 2}),  // Q again.
      make_field({1, 0, 1}),
      make_field({3, 0, 1}),  // Six roots of unity, and Z[t] is not maximal.
      make_field({5, 0, 1}),  // Class number 2.
      make_field({2, 1, 3}),  // Class number 3, and t is not integral.
      make_field({-2, 0, 1}),
      make_field({-5, 0, 1}),   // Z[t] is not maximal.
      make_field({-10, 0, 1}),  // Class number 2.
      make_field({-94, 0, 1}),  // A large unit.
      make_field({-2, 0, 0, 1}),
      make_field({-8, -2, -1, 1}),  // No power integral basis.
      make_field({1, -2, -1, 1}),
      make_field({1, 0, 0, 0, 1})};
  std::vector<FieldPointer> found;
  for (const FieldPointer& field : all) {
    if (field->degree() <= most_degree) found.push_back(field);
  }
  return found;
}

/// Runs a property for `count` seeds, or for RELTHUE_SEEDS times as many.
inline void for_seeds(long count, const std::function<void(Random&)>& property) {
  const long first = number_from_environment("RELTHUE_FIRST_SEED", 0);
  const long end = first + count * number_from_environment("RELTHUE_SEEDS", 1);
  for (long seed = first; seed < end; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    Random random(seed);
    EXPECT_NO_THROW(property(random));
  }
}

inline Answer solve(const Problem& problem, unsigned threads = 1,
                    solver::Explanation* explanation = nullptr) {
  solver::Settings settings;
  settings.explanation = explanation;
  settings.control.threads = threads;
  return solver::solve(problem, settings);
}

/// Solves the problem, and holds the answer against substitution and the known solutions.
inline Answer checked(const Problem& problem, const std::vector<Point>& known = {}) {
  SCOPED_TRACE(testing::Message() << problem);
  try {
    Answer answer = solve(problem);
    expect_sound(problem, answer);
    expect_small_points(problem, answer);
    if (problem.field->degree() == 1) {
      solver::Explanation explanation;  // Asking for one turns off the short cut over Q.
      EXPECT_EQ(solve(problem, 1, &explanation).solutions, answer.solutions);
    }
    for (const Point& point : known) {
      EXPECT_TRUE(is_solution(problem, point)) << point;
      expect_accounted_for(problem, answer, point);
    }
    return answer;
  } catch (const Error& error) {
    ADD_FAILURE() << error.what();
    return {};
  }
}

/// The least integer above house(a).
inline Integer just_above(const Element& a) {
  Integer low = 0;
  Integer high = 1;
  while (a.compare_house(high) >= 0) high = high * high + 1;
  while (high - low > 1) {
    const Integer middle = quotient(low + high, 2);
    (a.compare_house(middle) >= 0 ? low : high) = middle;
  }
  return high;
}

/// A change of variables of determinant 1, by the images of (1, 0) and (0, 1).
struct Change {
  Point first = point_of(1, 0);
  Point second = point_of(0, 1);

  /// A product of `steps` random elementary changes, which grows like a continued fraction.
  static Change random(const NumberField& field, Random& random, long steps) {
    Change change;
    for (long step = 0; step < steps; ++step) {
      change = {random.nonzero(field, 3) * change.first + change.second, -change.first};
    }
    return change;
  }
  static Change with_digits(const NumberField& field, Random& random, long digits) {
    Change change;
    while (change.first.y.height_bits() * 3 < digits * 10) {
      const Change step = Change::random(field, random, 4);
      change = {change.apply(step.first), change.apply(step.second)};
    }
    return change;
  }

  [[nodiscard]] Point apply(const Point& point) const { return point.x * first + point.y * second; }
  [[nodiscard]] Change inverse() const { return {{second.y, -first.y}, {-second.x, first.x}}; }
  /// The form whose value at `apply(point)` is that of `form` at `point`.
  [[nodiscard]] Form apply(const Form& form) const {
    const Change back = inverse();
    return form.substitute(back.first, back.second);
  }
};

/// Whether the form vanishes on three or more lines over the complex numbers.
inline bool has_three_roots(const NumberField& field, const Form& form) {
  long count = form.coefficients.back().is_zero() ? 1 : 0;
  for (const field::Factor& found : squarefree_factors(field, form.polynomial())) {
    count += std::ssize(found.polynomial) - 1;
  }
  return count >= 3;
}

/// The degree and the exponent of each factor of a form.
using Shape = std::vector<std::pair<long, long>>;

/// A product of powers of random forms that is 1 at (0, 1), with three or more distinct roots.
inline Form random_product(const NumberField& field, Random& random, const Shape& shape) {
  for (;;) {
    Form form = form_of({1});
    for (const auto& [degree, exponent] : shape) {
      Form factor = random.form(field, degree, field.degree() == 1 ? 4 : 1);
      factor.coefficients[0] = Element(1);
      for (long i = 0; i < exponent; ++i) form = product(form, factor);
    }
    if (has_three_roots(field, form)) return form;
  }
}

/// A right side of any kind that the value 1 satisfies.
inline RightSide any_side(Random& random) {
  const long kind = random.between(0, 4);
  return right_side(kind, Element(kind >= 3 ? 3 : 1));
}

/// A bound that the point is just below, or else a far larger one.
inline Rational bound_for(const NumberField& field, Random& random, const Point& point) {
  const Integer least = just_above(point.y);
  return random.one_in(2) ? least : least * ten_to(field.degree() > 2 ? 5 : 40);
}

/// Checks F = F(point), unless that is 0.
inline void check_through(const FieldPointer& field, Random& random, const Form& form,
                          const Point& point, bool either_sign = false) {
  Element right = form(point);
  if (right.is_zero()) return;
  if (either_sign) right *= random.sign();
  checked({field, form, Value{right, either_sign}, bound_for(*field, random, point)}, {point});
}

/// Checks a form that is 1 at (0, 1), after a change, with a right side of each size.
inline void check_form(const FieldPointer& field, Random& random, const Form& form,
                       const Change& change) {
  const Form changed = change.apply(form);
  const Rational bound = bound_for(*field, random, change.second);
  checked({field, changed, any_side(random), bound}, {change.second});
  check_through(field, random, changed, change.apply(random.point(*field, 1)));
}

}  // namespace relthue::test
