#include "arith/roots/roots.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace relthue::arith {
namespace {

struct Gaussian {
  Rational re;
  Rational im;
};

ComplexBall to_ball(const Gaussian& z, long precision) {
  ComplexBall result;
  arb_set_fmpq(acb_realref(result.get()), z.re.get(), precision);
  arb_set_fmpq(acb_imagref(result.get()), z.im.get(), precision);
  return result;
}

bool contains(const ComplexBall& ball, const Gaussian& z) {
  return arb_contains_fmpq(acb_realref(ball.get()), z.re.get()) != 0 &&
         arb_contains_fmpq(acb_imagref(ball.get()), z.im.get()) != 0;
}

Roots::Coefficients coefficients(const Polynomial& re, const Polynomial& im = {}) {
  return [re, im](long precision) {
    ComplexPolynomial f;
    acb_poly_set2_fmpq_poly(f.get(), re.get(), im.get(), precision);
    return f;
  };
}

/// Checks everything that Roots promises, on the polynomial with these roots.
void expect_found(const std::vector<Gaussian>& planted, long bits = 2000) {
  Polynomial re(1);
  Polynomial im;
  for (const Gaussian& z : planted) {
    const Polynomial linear = Polynomial::of({-z.re, 1});
    const Polynomial next = re * linear + z.im * im;
    im = im * linear - z.im * re;
    re = next;
  }
  const Roots roots(coefficients(re, im), im.is_zero());
  ASSERT_EQ(roots.size(), std::ssize(planted));
  for (long i = 0; i < roots.size(); ++i) {
    const auto holds = [&](const Gaussian& z) { return contains(roots.isolated(i), z); };
    ASSERT_EQ(std::ranges::count_if(planted, holds), 1);
    const Gaussian& root = *std::ranges::find_if(planted, holds);
    for (const long wanted : {10L, bits, bits / 3}) {
      const ComplexBall ball = roots.refined(i, wanted);
      EXPECT_TRUE(contains(ball, root));
      EXPECT_FALSE(Magnitude(1).shifted(-wanted) < radius(ball));
    }
    for (const Gaussian& other : planted) {
      if (&other == &root) continue;
      const ComplexBall gap = to_ball({other.re - root.re, other.im - root.im}, 64);
      EXPECT_TRUE(radius(roots.isolated(i)).shifted(20) < magnitude_down(gap));
    }
    if (!im.is_zero()) continue;
    EXPECT_EQ(root.im.sign(), i < roots.real_count()                ? 0
                              : i < roots.count_up_to_conjugation() ? 1
                                                                    : -1);
    EXPECT_EQ(acb_is_real(roots.refined(i, bits).get()) != 0, root.im.is_zero());
    if (i > 0 && i < roots.real_count()) {
      EXPECT_TRUE(
          arb_lt(acb_realref(roots.isolated(i - 1).get()), acb_realref(roots.isolated(i).get())));
    }
  }
}

Rational ten_to(long exponent) { return power(Rational(10), exponent); }

TEST(Roots, SmallCases) {
  expect_found({{Rational(1, 3), 0}});
  expect_found({{0, 0}});
  expect_found({{0, 1}, {0, -1}});
  expect_found({{0, 0}, {1, 0}, {-1, 0}});
  expect_found({{0, 0}, {Rational(1, 3), 2}, {Rational(1, 3), -2}, {5, 0}}, 200'000);
  expect_found({{0, 1}, {Rational(2, 7), 0}, {3, -1}});
}

TEST(Roots, IllConditioned) {
  std::vector<Gaussian> planted;
  for (long k = 1; k <= 50; ++k) planted.push_back({Rational(k, 3), 0});
  expect_found(planted, 200);
}

TEST(Roots, AllAgreeToHundredsOfDigits) {
  for (const Rational& centre : {Rational(22, 7), ten_to(400), Rational(0)}) {
    std::vector<Gaussian> planted;
    for (long k = 0; k < 7; ++k) planted.push_back({centre + k * k * ten_to(-600), 0});
    planted.push_back({centre, ten_to(-600)});
    planted.push_back({centre, -ten_to(-600)});
    expect_found(planted, 3000);
  }
}

TEST(Roots, ClustersWithinClusters) {
  std::vector<Gaussian> planted;
  for (long k = 0; k < 12; ++k) planted.push_back({Rational(1, 3) + ten_to(-20 * k), 0});
  expect_found(planted);
}

TEST(Roots, RandomClusters) {
  std::mt19937_64 random(1);
  const auto pick = [&](long size) { return static_cast<long>(random() % (2 * size + 1)) - size; };
  for (long trial = 0; trial < 150; ++trial) {
    SCOPED_TRACE(trial);
    const bool real = trial % 2 == 0;
    std::vector<Gaussian> planted{{pick(3), 0}};
    for (long count = 5 + pick(4); count > 0; --count) {
      const Gaussian near = planted[random() % planted.size()];
      const Rational step = ten_to(pick(trial)) / 7;
      planted.push_back({near.re + (2 * pick(1'000'000) + 1) * step, near.im + pick(1) * step});
      if (real && !planted.back().im.is_zero())
        planted.push_back({planted.back().re, -planted.back().im});
    }
    expect_found(planted, 300);
  }
}

TEST(Roots, HighDegree) {
  Polynomial f = Polynomial::of({-1, -1});
  f.set_coefficient(200, 1);
  const Roots roots(coefficients(f), true);
  EXPECT_EQ(roots.real_count(), 2);
  ComplexBall sum;
  for (long i = 0; i < roots.size(); ++i)
    acb_add(sum.get(), sum.get(), roots.refined(i, 200).get(), 300);
  EXPECT_TRUE(magnitude(sum).shifted(190) < Magnitude(1));
}

}  // namespace
}  // namespace relthue::arith
