#include "arith/roots/roots.hpp"

#include <algorithm>
#include <cmath>

#include "arith/roots/isolation.hpp"

namespace relthue::arith {

struct Roots::Enclosure {
  long precision;
  ComplexPolynomial f;
  ComplexPolynomial slope;
};

namespace {

constexpr long unlimited = 1L << 40;

/// About log2 of a size, and -unlimited for 0.
long log_size(const Magnitude& size) {
  constexpr auto most = static_cast<double>(unlimited);
  return static_cast<long>(std::ceil(std::clamp(size.approximate_log2(), -most, most)));
}

/// The sum of |f_k| size^k, which is the scale of the rounding errors in evaluating f.
Magnitude evaluation_scale(const ComplexPolynomial& f, const Magnitude& size) {
  Magnitude sum;
  Magnitude term;
  for (long k = degree(f); k >= 0; --k) {
    acb_get_mag(term.get(), coefficient(f, k));
    sum = std::move(sum) * size + term;
  }
  return sum;
}

bool meets_real_axis(const RootDisc& disc) {
  Magnitude height;
  arb_get_mag_lower(height.get(), acb_imagref(disc.centre.get()));
  return !(disc.radius < height);
}

ComplexBall to_ball(const RootDisc& disc, bool real) {
  ComplexBall result = disc.centre;
  acb_add_error_mag(result.get(), disc.radius.get());
  if (real) arb_zero(acb_imagref(result.get()));
  return result;
}

bool is_before(const RootDisc& a, const RootDisc& b) {
  const acb_struct* x = a.centre.get();
  const acb_struct* y = b.centre.get();
  const int order = arf_cmp(arb_midref(acb_realref(x)), arb_midref(acb_realref(y)));
  return order != 0 ? order < 0
                    : arf_cmp(arb_midref(acb_imagref(x)), arb_midref(acb_imagref(y))) < 0;
}

/// The root of a polynomial of degree 1, with a radius of at most 2^-bits.
ComplexBall linear_root(const Roots::Coefficients& coefficients, long bits) {
  for (long precision = std::max(bits, 0L) + 32;; precision *= 2) {
    const ComplexPolynomial f = coefficients(precision);
    ComplexBall root;
    acb_div(root.get(), coefficient(f, 0), coefficient(f, 1), precision);
    acb_neg(root.get(), root.get());
    root.precision = precision;
    if (radius(root).shifted(bits) < Magnitude(1)) return root;
  }
}

}  // namespace

Roots::Roots(Coefficients coefficients, bool real)
    : coefficients_(std::move(coefficients)), real_(real) {
  if (degree(enclosure(64)->f) == 1) {
    isolated_.push_back(linear_root(coefficients_, 32));
    real_count_ = real ? 1 : 0;
    return;
  }
  std::vector<RootDisc> discs =
      isolate_roots([&](long precision) { return enclosure(precision)->f; });
  std::ranges::sort(discs, is_before);
  symmetric_ = real || acb_poly_is_real(enclosure(0)->f.get()) != 0;
  if (symmetric_) {
    real_count_ =
        std::stable_partition(discs.begin(), discs.end(), meets_real_axis) - discs.begin();
    std::erase_if(discs, [](const RootDisc& disc) {
      return !meets_real_axis(disc) && arb_is_negative(acb_imagref(disc.centre.get())) != 0;
    });
  }
  const long count = std::ssize(discs);
  refinements_ = std::vector<Refinement>(count);
  for (long i = 0; i < count; ++i) {
    isolated_.push_back(to_ball(discs[i], i < real_count_));
    refinements_[i].ball = isolated_[i];
    refinements_[i].gap = discs[i].nearest.shifted(-1);
    refinements_[i].slope = discs[i].slope;
  }
  for (long i = real_count_; symmetric_ && i < count; ++i)
    isolated_.push_back(conjugate(isolated_[i]));
}

Roots::Roots(const Polynomial& f)
    : Roots(
          [primitive = primitive_part(f)](long precision) {
            ComplexPolynomial result;
            acb_poly_set_fmpz_poly(result.get(), primitive.get(), precision);
            return result;
          },
          true) {}

std::shared_ptr<const Roots::Enclosure> Roots::enclosure(long precision) const {
  const std::lock_guard lock(enclosure_mutex_);
  if (!enclosure_ || enclosure_->precision < precision) {
    if (enclosure_) precision += precision / 16 + 32;  // The next root may need a little more.
    ComplexPolynomial f = coefficients_(precision);
    ComplexPolynomial slope = derivative(f, precision);
    enclosure_ = std::make_shared<Enclosure>(Enclosure{precision, std::move(f), std::move(slope)});
  }
  return enclosure_;
}

void Roots::refine(Refinement& root, long bits) const {
  // A step takes the radius 2^-k * reach to about 2^-2k * reach.
  const Magnitude pull = Magnitude(size() - 1) / root.gap;
  const long reach = -log_size(pull) - 4;
  const Magnitude extent = magnitude(root.ball);
  const auto loss = [&](const ComplexPolynomial& f) {
    return log_size(evaluation_scale(f, extent) / root.slope);
  };
  const std::shared_ptr<const Enclosure> rough = enclosure(0);
  const long value_loss = std::max(loss(rough->f), log_size(extent));
  const long slope_loss = loss(rough->slope);
  for (long guard = 12 + size() / 4; Magnitude(1) < radius(root.ball).shifted(bits);) {
    const Magnitude before = radius(root.ball);
    const long known = reach - log_size(before);
    long wanted = std::max(reach + bits + 1, known + 2);
    const auto exact = enclosure(wanted - reach + value_loss + guard);
    while (wanted > 2 * known && wanted > 8) wanted = wanted / 2 + 1;
    const long precision = std::max(wanted - reach + value_loss, 16L) + guard;
    const long slope_precision = std::max(wanted - known + slope_loss, 16L) + guard;

    // root = z - f(z) / (f'(z) - S f(z)) with |S| <= pull: docs/proofs/arithmetic.md, "Roots".
    ComplexBall z;
    acb_get_mid(z.get(), root.ball.get());
    ComplexBall step = evaluate(exact->f, z, precision);
    ComplexBall slope = evaluate(exact->slope, z, slope_precision);
    const Magnitude error = pull * magnitude(step);
    arb_add_error_mag(acb_realref(slope.get()), error.get());
    if (acb_is_real(root.ball.get()) == 0 || !symmetric_) {
      arb_add_error_mag(acb_imagref(slope.get()), error.get());
    }
    acb_div(step.get(), step.get(), slope.get(), slope_precision);
    ComplexBall next = difference(z, step, precision);
    if (!(radius(next).shifted(1) < before)) guard *= 2;
    if (radius(next) < before) root.ball = std::move(next);
  }
}

ComplexBall Roots::refined(long i, long bits) const {
  if (size() == 1) return linear_root(coefficients_, bits);
  const long distinct = std::ssize(refinements_);
  if (i >= distinct) return conjugate(refined(i - distinct + real_count_, bits));
  Refinement& root = refinements_[i];
  const std::lock_guard lock(root.mutex);
  if (Magnitude(1) < radius(root.ball).shifted(bits + 1)) refine(root, bits + 1);
  ComplexBall result;
  result.precision = std::max(bits + log_size(magnitude(root.ball)) + 8, default_precision);
  acb_set_round(result.get(), root.ball.get(), result.precision);
  return result;
}

}  // namespace relthue::arith
