#include "solver/rational/continued_fraction.hpp"

#include "arith/aside.hpp"
#include "base/stop.hpp"
#include "solver/rational/lehmer.hpp"

namespace relthue::solver::rational {
namespace {

/// With more bits than this to go, FLINT's half-gcd beats Lehmer's steps.
constexpr long half_gcd_bits = 40'000;
/// With more than this, it takes a tenth of a second.
constexpr long long_bits = 1'000'000;

long denominator_bits(const Rational& x) {
  return static_cast<long>(fmpz_bits(fmpq_denref(x.get())));
}

/// Up to `count` partial quotients of 1 / rest, and what is left.
std::pair<IntegerVector, Rational> by_half_gcd(const Rational& rest, long count) {
  Rational x;
  fmpq_inv(x.get(), rest.get());
  IntegerVector quotients(count);
  Rational left;
  quotients.resize(fmpq_get_cfrac(quotients[0].get(), left.get(), x.get(), count));
  return {std::move(quotients), std::move(left)};
}

}  // namespace

IntegerVector partial_quotients(Rational x, long bits) {
  const long goal = denominator_bits(x) - bits - 2;
  IntegerVector quotients(1);
  fmpz* const numerator = fmpq_numref(x.get());
  fmpz_fdiv_qr(quotients[0].get(), numerator, numerator, fmpq_denref(x.get()));
  while (!x.is_zero() && denominator_bits(x) - goal > half_gcd_bits) {
    throw_if_stopped();
    auto [more, left] = arith::stoppably(denominator_bits(x) > long_bits, by_half_gcd, x,
                                         expected_quotients(denominator_bits(x) - goal));
    std::ranges::move(more, std::back_inserter(quotients));
    x = std::move(left);
  }
  append_by_lehmer(x, goal, quotients);
  return quotients;
}

Rational convergent(std::span<const Integer> quotients) {
  Rational result;
  fmpq_set_cfrac(result.get(), quotients.front().get(), static_cast<long>(quotients.size()));
  return result;
}

}  // namespace relthue::solver::rational
