/// @file
/// Polynomials in one variable over Q.
#pragma once

#include "arith/rational.hpp"

#include <initializer_list>
#include <string_view>

namespace relthue::arith {

RELTHUE_TRAITS(PolynomialTraits, fmpq_poly_struct, fmpq_poly);

class Polynomial : public Handle<PolynomialTraits> {
 public:
  Polynomial() = default;
  explicit Polynomial(const Rational& constant) { fmpq_poly_set_fmpq(get(), constant.get()); }
  /// From its coefficients, constant term first.
  [[nodiscard]] static Polynomial of(std::initializer_list<Rational> coefficients);

  /// -1 for the zero polynomial.
  [[nodiscard]] long degree() const { return fmpq_poly_degree(get()); }
  [[nodiscard]] bool is_zero() const { return degree() < 0; }
  [[nodiscard]] bool is_constant() const { return degree() < 1; }
  /// Of the leading coefficient.
  [[nodiscard]] int sign() const {
    return is_zero() ? 0 : fmpz_sgn(fmpq_poly_numref(get()) + degree());
  }
  [[nodiscard]] Rational coefficient(long power) const;
  void set_coefficient(long power, const Rational& value);
  /// The least common denominator of the coefficients.
  [[nodiscard]] Integer denominator() const { return Integer::from(fmpq_poly_denref(get())); }
  /// The most bits in that denominator, or in a numerator over it.
  [[nodiscard]] long height_bits() const;
  /// As GP and Sage read it, such as "1/2*t^2 - t + 3".
  [[nodiscard]] std::string str(std::string_view variable = "t") const;

  Polynomial& operator+=(const Polynomial& other);
  Polynomial& operator-=(const Polynomial& other);
  Polynomial& operator*=(const Rational& factor);
  [[nodiscard]] Polynomial operator-() const;

  friend Polynomial operator+(Polynomial a, const Polynomial& b) { return std::move(a += b); }
  friend Polynomial operator-(Polynomial a, const Polynomial& b) { return std::move(a -= b); }
  friend Polynomial operator*(const Rational& a, Polynomial b) { return std::move(b *= a); }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b);
  friend bool operator==(const Polynomial& a, const Polynomial& b) {
    return fmpq_poly_equal(a.get(), b.get()) != 0;
  }
  /// By degree, then by coefficients from the top.
  friend std::strong_ordering operator<=>(const Polynomial& a, const Polynomial& b) {
    return fmpq_poly_cmp(a.get(), b.get()) <=> 0;
  }
};

RELTHUE_TRAITS(IntegerPolynomialTraits, fmpz_poly_struct, fmpz_poly);
using IntegerPolynomial = Handle<IntegerPolynomialTraits>;

/// The rational multiple of `a` with coprime integer coefficients and a positive leading one.
[[nodiscard]] IntegerPolynomial primitive_part(const Polynomial& a);

}  // namespace relthue::arith

namespace relthue {
using arith::Polynomial;
}  // namespace relthue
