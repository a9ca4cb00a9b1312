// The members of NumberField that concern its infinite places.
#include <algorithm>

#include "arith/roots/roots.hpp"
#include "base/stop.hpp"
#include "field/number_field.hpp"

namespace relthue::field {

using arith::Ball;
using arith::ComplexBall;
using arith::Magnitude;
using arith::Rational;

ComplexBall NumberField::embed(const Element& a, long place, long precision) const {
  ComplexBall result;
  if (a.is_constant()) {
    acb_set_fmpq(result.get(), a.coefficient(0).get(), precision + 4);
    return result;
  }
  for (long extra = 24;; extra *= 2) {
    const long working = precision + extra;
    const ComplexBall t = generator_->refined(place, working);
    acb_set_fmpz(result.get(), fmpq_poly_numref(a.get()) + a.degree());
    for (long k = a.degree() - 1; k >= 0; --k) {
      throw_if_stopped();
      acb_mul(result.get(), result.get(), t.get(), working);
      acb_add_fmpz(result.get(), result.get(), fmpq_poly_numref(a.get()) + k, working);
    }
    acb_div_fmpz(result.get(), result.get(), fmpq_poly_denref(a.get()), working);
    if (radius(result).shifted(precision) < magnitude_down(result)) return result;
  }
}

bool NumberField::proves_tie(const Element& a, const Rational& value,
                             const Ball& difference) const {
  const Magnitude scale = arith::power(Magnitude(denominator(a) * value.denominator()), 2);
  Magnitude house;
  for (long place = 0; place < places(); ++place) {
    house = std::max(house, magnitude(embed(a, place, 30)));
  }
  const Magnitude conjugates = scale * (house * house + arith::power(magnitude(value), 2));
  Magnitude size;
  arb_get_mag(size.get(), difference.get());
  return scale * size * arith::power(conjugates, degree() * (degree() - 1) / 2 - 1) < Magnitude(1);
}

int NumberField::compare_size(const Element& a, long place, const Rational& value) const {
  if (a.is_constant()) return std::clamp(fmpq_cmp(abs(a.coefficient(0)).get(), value.get()), -1, 1);
  if (value.sign() <= 0) return 1;
  for (long precision = 40;; precision *= 4) {
    const ComplexBall image = embed(a, place, precision);
    Ball difference;
    arb_set_fmpq(difference.get(), value.get(), precision);
    arb_sqr(difference.get(), difference.get(), precision);
    arb_neg(difference.get(), difference.get());
    for (const arb_struct* part : {acb_realref(image.get()), acb_imagref(image.get())}) {
      arb_addmul(difference.get(), part, part, precision);
    }
    if (arb_is_nonzero(difference.get()) != 0) return arf_sgn(arb_midref(difference.get()));
    if (place >= real_places_ && proves_tie(a, value, difference)) return 0;
  }
}

int NumberField::compare_house(const Element& a, const Rational& value) const {
  int sign = -1;
  for (long place = 0; place < places() && sign < 1; ++place) {
    sign = std::max(sign, compare_size(a, place, value));
  }
  return sign;
}

}  // namespace relthue::field
