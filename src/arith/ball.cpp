#include "arith/ball.hpp"

#include <algorithm>

namespace relthue::arith {
namespace {

template <class Value, class Operation>
Value apply(Operation operation, Value a, const Value& b) {
  a.precision = std::max(a.precision, b.precision);
  operation(a.get(), a.get(), b.get(), a.precision);
  return a;
}

template <class Value, class Bound>
Magnitude bound_by(Bound bound, const Value& value) {
  Magnitude result;
  bound(result.get(), value.get());
  return result;
}

Ball part(const arb_struct* value, long precision) {
  Ball result;
  arb_set(result.get(), value);
  result.precision = precision;
  return result;
}

}  // namespace

Ball ComplexBall::real() const { return part(acb_realref(get()), precision); }
Ball ComplexBall::imag() const { return part(acb_imagref(get()), precision); }

Ball operator+(Ball a, const Ball& b) { return apply(arb_add, std::move(a), b); }
Ball operator-(Ball a, const Ball& b) { return apply(arb_sub, std::move(a), b); }
Ball operator*(Ball a, const Ball& b) { return apply(arb_mul, std::move(a), b); }
Ball operator/(Ball a, const Ball& b) { return apply(arb_div, std::move(a), b); }

Ball log(Ball a) {
  arb_log(a.get(), a.get(), a.precision);
  return a;
}

ComplexBall operator+(ComplexBall a, const ComplexBall& b) {
  return apply(acb_add, std::move(a), b);
}
ComplexBall operator-(ComplexBall a, const ComplexBall& b) {
  return apply(acb_sub, std::move(a), b);
}
ComplexBall operator*(ComplexBall a, const ComplexBall& b) {
  return apply(acb_mul, std::move(a), b);
}
ComplexBall operator/(ComplexBall a, const ComplexBall& b) {
  return apply(acb_div, std::move(a), b);
}

ComplexBall operator-(ComplexBall z) {
  acb_neg(z.get(), z.get());
  return z;
}

ComplexBall power(ComplexBall z, long exponent) {
  acb_pow_si(z.get(), z.get(), exponent, z.precision);
  return z;
}

ComplexBall conjugate(ComplexBall z) {
  acb_conj(z.get(), z.get());
  return z;
}

Ball abs(const ComplexBall& z) {
  Ball result;
  acb_abs(result.get(), z.get(), result.precision = z.precision);
  return result;
}

ComplexBall midpoint(ComplexBall z) {
  acb_get_mid(z.get(), z.get());
  return z;
}

Magnitude magnitude(const Ball& x) { return bound_by(arb_get_mag, x); }
Magnitude magnitude_down(const Ball& x) { return bound_by(arb_get_mag_lower, x); }
Magnitude magnitude(const ComplexBall& z) { return bound_by(acb_get_mag, z); }
Magnitude magnitude_down(const ComplexBall& z) { return bound_by(acb_get_mag_lower, z); }

Magnitude magnitude(const Rational& value) {
  return Magnitude(value.numerator()) / magnitude_down(value.denominator());
}

Magnitude radius(const ComplexBall& z) {
  Magnitude result;
  mag_add(result.get(), arb_radref(acb_realref(z.get())), arb_radref(acb_imagref(z.get())));
  return result;
}

}  // namespace relthue::arith
