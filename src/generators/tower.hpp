/// @file
/// A sextic field K = Q(x) as the cubic extension M(x) of its quadratic subfield M.
#pragma once

#include <string>
#include <vector>

#include "generators/relative_field.hpp"

namespace relthue::power_bases {

class Tower {
 public:
  /// @param omega  An element of K that generates M. It becomes the generator of the base.
  /// @param variable  The name of x.
  Tower(const field::NumberField& top, const field::Element& omega, const std::string& variable);

  [[nodiscard]] const RelativeField& relative() const { return relative_; }
  [[nodiscard]] field::Element up(const RelativeElement& a) const;
  [[nodiscard]] RelativeElement down(const field::Element& a) const;

 private:
  [[nodiscard]] field::FieldPointer subfield(const field::NumberField& top) const;
  [[nodiscard]] field::FieldPolynomial cubic() const;

  std::vector<field::Element> monomials_;  ///< 1, omega, x, omega x, x^2, omega x^2.
  RelativeField relative_;
};

}  // namespace relthue::power_bases
