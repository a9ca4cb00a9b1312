#include <gtest/gtest.h>

#include "arith/polynomial.hpp"
#include "arith/terms.hpp"

namespace relthue::arith {
namespace {

TEST(Terms, LeaveOutZerosAndOnes) {
  Terms terms;
  terms.add(Rational(0), "x^4");
  EXPECT_EQ(terms.str(), "0");
  terms.add(Rational(-1), power_text("x", 3));
  terms.add(Rational(1), product_text(power_text("x", 2), power_text("y", 1)));
  terms.add(Rational(-2, 3), product_text(power_text("x", 0), power_text("y", 3)));
  terms.add(Rational(1), "");
  EXPECT_EQ(terms.str(), "-x^3 + x^2*y - 2/3*y^3 + 1");
}

TEST(Terms, PutASumInParenthesesAfterItsSign) {
  Terms terms;
  terms.add(Polynomial::of({1, -1}), "x^2", "w");
  terms.add(Polynomial::of({0, 2}), "x", "w");
  terms.add(Polynomial::of({-3, -1}), "", "w");
  EXPECT_EQ(terms.str(), "-(w - 1)*x^2 + 2*w*x - (w + 3)");
}

}  // namespace
}  // namespace relthue::arith
