/// @file
/// Integers of any size.
#pragma once

#include <compare>
#include <string>

#include "arith/flint.hpp"

namespace relthue::arith {

RELTHUE_TRAITS(IntegerTraits, fmpz, fmpz);

class Integer : public Handle<IntegerTraits> {
 public:
  Integer() = default;
  Integer(long value) { fmpz_set_si(get(), value); }
  /// A copy of a FLINT integer.
  [[nodiscard]] static Integer from(const fmpz* value);
  /// @pre `digits` is a decimal integer, perhaps with a minus sign.
  [[nodiscard]] static Integer parse(const std::string& digits);

  [[nodiscard]] int sign() const { return fmpz_sgn(get()); }
  [[nodiscard]] bool is_zero() const { return sign() == 0; }
  /// The bit length of the absolute value.
  [[nodiscard]] long bits() const { return static_cast<long>(fmpz_bits(get())); }
  [[nodiscard]] std::string str() const;

  Integer& operator+=(const Integer& other);
  Integer& operator-=(const Integer& other);
  Integer& operator*=(const Integer& other);
  [[nodiscard]] Integer operator-() const;

  friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
  friend Integer operator*(Integer a, const Integer& b) { return std::move(a *= b); }
  friend bool operator==(const Integer& a, const Integer& b) {
    return fmpz_equal(a.get(), b.get()) != 0;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return fmpz_cmp(a.get(), b.get()) <=> 0;
  }
};

[[nodiscard]] Integer abs(const Integer& a);
[[nodiscard]] Integer gcd(const Integer& a, const Integer& b);
[[nodiscard]] Integer lcm(const Integer& a, const Integer& b);
[[nodiscard]] Integer power(const Integer& base, long exponent);
/// floor(a / b).
[[nodiscard]] Integer quotient(const Integer& a, const Integer& b);
/// The nearest integer to a / b, and of two the larger. @pre b > 0.
[[nodiscard]] inline Integer nearest(const Integer& a, const Integer& b) {
  return quotient(2 * a + b, 2 * b);
}
[[nodiscard]] inline bool divides(const Integer& d, const Integer& n) {
  return fmpz_divisible(n.get(), d.get()) != 0;
}
/// log2 |a|, roughly. For estimates only.
[[nodiscard]] double approximate_log2(const Integer& a);

}  // namespace relthue::arith

namespace relthue {
using arith::Integer;
}  // namespace relthue
