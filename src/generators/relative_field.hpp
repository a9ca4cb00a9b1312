/// @file
/// Arithmetic in an extension K = M[x]/(T) of a number field M.
#pragma once

#include <string>
#include <vector>

#include "field/field_polynomial.hpp"

namespace relthue::power_bases {

/// The deg T coefficients of a polynomial in x, constant term first. Any of them may be 0.
using RelativeElement = std::vector<field::Element>;
/// A basis of O_K over O_M that starts with 1.
using RelativeBasis = std::vector<RelativeElement>;

class RelativeField {
 public:
  /// @pre T is irreducible. The names are those of x and of the generator of M.
  RelativeField(field::FieldPointer base, field::FieldPolynomial t, std::string variable,
                std::string base_variable);

  [[nodiscard]] const field::NumberField& base() const { return *base_; }
  [[nodiscard]] const field::FieldPointer& base_pointer() const { return base_; }
  [[nodiscard]] const std::string& base_variable() const { return base_variable_; }
  /// T, made monic.
  [[nodiscard]] const field::FieldPolynomial& polynomial() const { return polynomial_; }
  [[nodiscard]] long degree() const { return std::ssize(polynomial_) - 1; }

  [[nodiscard]] RelativeElement one() const;
  [[nodiscard]] RelativeElement multiply(const RelativeElement& a, const RelativeElement& b) const;
  [[nodiscard]] RelativeElement scale(const field::Element& factor, RelativeElement a) const;
  /// The sum of factors[i] times elements[i].
  [[nodiscard]] RelativeElement combine(const std::vector<field::Element>& factors,
                                        const std::vector<RelativeElement>& elements) const;
  /// The factors that combine a basis of K over M to `a`.
  [[nodiscard]] std::vector<field::Element> coordinates(const RelativeElement& a,
                                                        const RelativeBasis& basis) const;
  [[nodiscard]] field::FieldPolynomial characteristic_polynomial(const RelativeElement& a) const;
  [[nodiscard]] field::Element discriminant(const RelativeBasis& basis) const;

  /// An element or a polynomial over M, as text.
  [[nodiscard]] std::string str(field::FieldPolynomial a) const;

 private:
  field::FieldPointer base_;
  field::FieldPolynomial polynomial_;
  std::string variable_;
  std::string base_variable_;
};

/// The determinant of a square matrix over a field, given by its rows.
[[nodiscard]] field::Element determinant(const field::NumberField& field,
                                         const std::vector<std::vector<field::Element>>& rows);
/// @pre `f` is monic and not constant.
[[nodiscard]] field::Element discriminant(const field::NumberField& field,
                                          const field::FieldPolynomial& f);

}  // namespace relthue::power_bases
