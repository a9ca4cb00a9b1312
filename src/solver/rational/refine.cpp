#include "solver/rational/refine.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "arith/ball.hpp"
#include "base/stop.hpp"

namespace relthue::solver::rational {
namespace {

arf_struct* midpoint(Ball& x) { return arb_midref(x.get()); }

/// Newton's iteration for one root. An accuracy of b stands for an error near 2^-b units, where
/// the unit is so small that each step doubles the accuracy.
class Newton {
 public:
  Newton(Coefficients f, const Disc& disc) : f_(f), disc_(disc) {
    const long degree_bits = std::bit_width(f.size());
    unit_ = std::ilogb(disc.separation) - degree_bits;
    start_ = unit_ - std::ilogb(disc.radius);
    lost_ = std::max(std::ilogb(disc.terms) - std::ilogb(disc.slope) - unit_, 0L) + degree_bits + 8;
    arb_set_d(x_.get(), disc.centre.real());
  }

  /// A ball around the root, with a radius near 2^-bits if all goes well. False if there is none.
  [[nodiscard]] bool enclose(Ball& root, long bits) {
    const long degree = std::ssize(f_) - 1;
    const long accuracy = std::max(bits + unit_, start_);
    const long half = (accuracy + degree + lost_) / 2 + 4;
    reach(half);
    if (!is_nearest()) return false;

    // The root is within 2^(n - 1) |f(x) / f'(root)| of x, and equals x - f(x) / f'(between).
    evaluate(value_, 0, 2 * half + lost_);
    arb_get_mag(arb_radref(x_.get()), value_.get());
    mag_mul_2exp_si(arb_radref(x_.get()), arb_radref(x_.get()), degree - std::ilogb(disc_.slope));
    evaluate(slope_, 1, half + lost_);
    arb_div(value_.get(), value_.get(), slope_.get(), half + 8);
    mag_zero(arb_radref(x_.get()));
    arb_sub(root.get(), x_.get(), value_.get(), accuracy + lost_);
    return arb_is_finite(root.get()) != 0;
  }

 private:
  /// Whether no other root is as near to x as the one in the disc.
  [[nodiscard]] bool is_nearest() const {
    Ball offset;
    arb_set_d(offset.get(), disc_.centre.real());
    arb_sub(offset.get(), offset.get(), x_.get(), 32);
    Magnitude distance;
    arb_get_mag(distance.get(), offset.get());
    return mag_cmp_2exp_si(distance.get(), std::ilogb(disc_.separation) - 2) <= 0;
  }

  /// Only proposes.
  void reach(long accuracy) {
    if (accuracy <= start_) return;
    const long half = accuracy / 2 + 2;
    reach(half);
    throw_if_stopped();
    evaluate(value_, 0, accuracy + lost_);
    evaluate(slope_, 1, half + lost_);
    arf_div(midpoint(value_), midpoint(value_), midpoint(slope_), half + 8, ARF_RND_DOWN);
    arf_sub(midpoint(x_), midpoint(x_), midpoint(value_), accuracy + lost_, ARF_RND_DOWN);
  }

  /// f(x) for order 0, and f'(x) for order 1, by Horner's rule with gaps.
  void evaluate(Ball& result, long order, long precision) {
    const auto coefficient = [&](long k) -> const fmpz* {
      if (order == 0) return f_[k].get();
      fmpz_mul_si(coefficient_.get(), f_[k].get(), k);
      return coefficient_.get();
    };
    long power = std::ssize(f_) - 1;
    arb_set_fmpz(result.get(), coefficient(power));
    for (long k = power - 1; k >= order; --k) {
      if (f_[k].is_zero()) continue;
      multiply_by_power(result, std::exchange(power, k) - k, precision);
      arb_add_fmpz(result.get(), result.get(), coefficient(k), precision);
    }
    multiply_by_power(result, power - order, precision);
  }

  void multiply_by_power(Ball& result, long exponent, long precision) {
    if (exponent == 0) return;
    if (exponent > 1) arb_pow_ui(power_.get(), x_.get(), exponent, precision);
    arb_mul(result.get(), result.get(), (exponent > 1 ? power_ : x_).get(), precision);
  }

  Coefficients f_;
  const Disc& disc_;
  long unit_;   ///< Its binary logarithm.
  long start_;  ///< The accuracy of the disc's centre, which is at least 6.
  long lost_;   ///< The bits that cancel in f(x), and some to spare.
  Ball x_;
  Ball value_;
  Ball slope_;
  Ball power_;
  Integer coefficient_;
};

}  // namespace

std::optional<Rational> refine_root(Coefficients f, const Disc& disc, long bits) {
  Ball x;
  if (!Newton(f, disc).enclose(x, bits + 4)) return std::nullopt;
  if (mag_cmp_2exp_si(arb_radref(x.get()), -(bits + 1)) > 0) return std::nullopt;

  Rational result;
  fmpz* const numerator = fmpq_numref(result.get());
  arf_get_fmpz_fixed_si(numerator, arb_midref(x.get()), -(bits + 2));
  if (fmpz_is_even(numerator) != 0) fmpz_add_ui(numerator, numerator, 1);
  fmpz_mul_2exp(fmpq_denref(result.get()), fmpq_denref(result.get()), bits + 2);
  return result;
}

}  // namespace relthue::solver::rational
