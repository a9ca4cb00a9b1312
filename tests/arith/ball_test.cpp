#include <gtest/gtest.h>

#include "arith/ball.hpp"

namespace relthue::arith {
namespace {

/// It holds the value, and is about as narrow as its precision allows.
void expect_encloses(const Ball& ball, const Rational& value, long precision) {
  EXPECT_TRUE(arb_contains_fmpq(ball.get(), value.get())) << value.str();
  EXPECT_EQ(ball.precision, precision);
  EXPECT_GE(arb_rel_accuracy_bits(ball.get()), precision - 12) << value.str();
}

ComplexBall complex(const Rational& real, const Rational& imag, long precision) {
  ComplexBall z(Ball(real, precision));
  arb_set_fmpq(acb_imagref(z.get()), imag.get(), precision);
  return z;
}

TEST(Ball, OperatorsEncloseTheExactValueAtTheLargerPrecision) {
  const Rational a(-22, 7);
  for (const long bits : {80, 1000}) {
    const Ball x(a, bits);
    const Ball three(Magnitude(3));
    expect_encloses(x + three, a + 3, bits);
    expect_encloses(three - x, 3 - a, bits);
    expect_encloses(three * x, 3 * a, bits);
    expect_encloses(three / x, 3 / a, bits);
    expect_encloses(log(x * x * x * x) / log(x * x), 2, bits);
  }
  EXPECT_NEAR(log(Ball(2, 53)).approximate(), 0.693147180560, 1e-12);
}

TEST(Ball, HasNoSignIfItHoldsZero) {
  const Ball third(Rational(1, 3), 64);
  const Ball nearly(Rational(1, 3) - power(Rational(2), -100), 200);
  EXPECT_EQ((third - nearly).sign(), 0);
  EXPECT_EQ((Ball(Rational(1, 3), 200) - nearly).sign(), 1);
  EXPECT_EQ((Ball() - third).sign(), -1);
}

TEST(ComplexBall, OperatorsEncloseTheExactValueAtTheLargerPrecision) {
  constexpr long bits = 500;
  const auto expect = [&](const ComplexBall& z, const Rational& real, const Rational& imag) {
    expect_encloses(z.real(), real, bits);
    expect_encloses(z.imag(), imag, bits);
  };
  const ComplexBall z = complex({3, 7}, {4, 7}, bits);
  const ComplexBall w = complex(1, -2, default_precision);
  expect(w + z, {10, 7}, {-10, 7});
  expect(w - z, {4, 7}, {-18, 7});
  expect(w * z, {11, 7}, {-2, 7});
  expect(w / z, {-7, 5}, {-14, 5});
  expect(-conjugate(z), {-3, 7}, {4, 7});
  expect(power(z, -2), {-343, 625}, {-1176, 625});
  expect_encloses(abs(z), {5, 7}, bits);
  EXPECT_TRUE((z * w / w - z).holds_zero());
  EXPECT_FALSE(z.holds_zero());
  EXPECT_TRUE(radius(midpoint(z)).is_zero());
}

TEST(ComplexBall, MagnitudesRoundOutward) {
  const ComplexBall z = complex({3, 7}, {4, 7}, 100);
  const Ball size({5, 7}, 100);
  for (const Magnitude& above : {magnitude(z), magnitude(size), magnitude(Rational(-5, 7))}) {
    EXPECT_EQ((Ball(above) - size).sign(), 1);
  }
  for (const Magnitude& below : {magnitude_down(z), magnitude_down(size)}) {
    EXPECT_EQ((Ball(below) - size).sign(), -1);
  }
}

}  // namespace
}  // namespace relthue::arith
