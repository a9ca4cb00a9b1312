/// @file
/// Problems over Q, from integers.
#pragma once

#include <random>
#include <string>

#include "equation/problem.hpp"

namespace relthue::examples {

using arith::Integer;
using arith::IntegerVector;
using arith::Rational;
using equation::Problem;
using equation::Relation;

/// The form has these coefficients over `denominator`, that of Y^n first.
inline Problem over_q(const IntegerVector& form, Relation relation, const Rational& right,
                      const Rational& bound, long denominator = 1) {
  static const auto rationals =
      std::make_shared<const field::NumberField>(arith::Polynomial::of({0, 1}));
  Problem problem{rationals, {}, relation, field::Element(right), bound};
  for (const Integer& a : form) problem.form.coefficients.emplace_back(Rational(a, denominator));
  return problem;
}

inline std::string describe(const Problem& problem) {
  std::string text = "coefficients";
  for (const field::Element& a : problem.form.coefficients) text += " " + a.str();
  return text + ", relation " + std::to_string(static_cast<int>(problem.relation)) + ", right " +
         problem.right.str() + ", bound " + problem.bound.str();
}

inline std::string describe(const std::vector<equation::Point>& points) {
  std::string text;
  for (const equation::Point& p : points) text += "(" + p.x.str() + ", " + p.y.str() + ")";
  return text;
}

class Random {
 public:
  explicit Random(unsigned long seed) : engine_(seed) {}

  long between(long low, long high) {
    return low + static_cast<long>(engine_() % (high - low + 1));
  }

  /// Of exactly this many bits.
  Integer integer(long bits) {
    Integer result = 1;
    for (; bits > 30; bits -= 30) result = result * (1L << 30) + between(0, (1L << 30) - 1);
    return result * (1L << (bits - 1)) + between(0, (1L << (bits - 1)) - 1);
  }

  /// Dense, sparse or even. The first and the last coefficient are not 0.
  IntegerVector form(long degree, long size) {
    const long shape = between(0, 3);
    IntegerVector result(degree + 1);
    for (long k = 0; k <= degree; ++k) {
      const bool end = k == 0 || k == degree;
      if (!end && ((shape == 0 && between(0, 1) == 0) || (shape == 1 && k % 2 == 1))) continue;
      do {
        result[k] = between(-size, size);
      } while (end && result[k].is_zero());
    }
    return result;
  }

  /// With any relation. An equation usually has a small solution, which need not be primitive.
  Problem problem(long degree, long size, const Rational& bound) {
    const auto relation = static_cast<Relation>(between(0, 4));
    const long denominator = between(0, 3) == 0 ? between(2, 8) : 1;
    Problem result = over_q(form(degree, size), relation, Rational(between(1, 120), between(1, 2)),
                            bound, denominator);
    if (!result.is_inequality() && between(0, 3) != 0) {
      const equation::Point point{field::Element(between(-3, 3)), field::Element(between(1, 2))};
      const field::Element value = evaluate(*result.field, result.form, point);
      if (!value.is_zero()) result.right = value;
    }
    return result;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace relthue::examples
