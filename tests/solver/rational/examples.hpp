/// @file
/// Problems over Q, from integers.
#pragma once

#include <random>
#include <string>

#include "support/algebra.hpp"

namespace relthue::examples {

using arith::Integer;
using arith::IntegerVector;
using arith::Rational;
using equation::Problem;

/// The form has these coefficients over `denominator`, that of Y^n first.
inline Problem over_q(const IntegerVector& form, const equation::RightSide& right,
                      const Rational& bound, long denominator = 1) {
  static const auto rationals =
      std::make_shared<const field::NumberField>(arith::Polynomial::of({0, 1}));
  Problem problem{rationals, {}, right, bound};
  for (const Integer& a : form) problem.form.coefficients.emplace_back(Rational(a, denominator));
  return problem;
}

inline equation::Value equals(const Rational& right) { return {field::Element(right)}; }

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
    const long kind = between(0, 4);
    const long denominator = between(0, 3) == 0 ? between(2, 8) : 1;
    const field::Element right(Rational(between(1, 120), between(1, 2)));
    Problem result = over_q(form(degree, size), test::right_side(kind, right), bound, denominator);
    if (!result.inequality() && between(0, 3) != 0) {
      const equation::Point point{field::Element(between(-3, 3)), field::Element(between(1, 2))};
      const field::Element value = result.form(point);
      if (!value.is_zero()) result.right = test::right_side(kind, value);
    }
    return result;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace relthue::examples
