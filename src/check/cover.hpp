/// @file
/// Sublattices that hold all solutions. Proof: docs/right-sides.md, "Large right sides".
#pragma once

#include <vector>

#include "equation/form.hpp"
#include "field/prime_ideal.hpp"

namespace relthue::check {

class Sublattice {
 public:
  /// Rejects unless the square matrix has full rank.
  explicit Sublattice(arith::IntegerMatrix basis);

  [[nodiscard]] const arith::IntegerMatrix& basis() const { return basis_; }
  [[nodiscard]] bool contains(const arith::IntegerMatrix& rows) const;

 private:
  arith::IntegerMatrix basis_;
  arith::IntegerMatrix inverse_;  ///< Times the denominator.
  arith::Integer denominator_;
};

/// Rejects unless each integral point at which the form has this valuation lies in a piece, and
/// all its multiples by integers with it.
void check_cover(const field::NumberField& field, const equation::Form& form,
                 const field::PrimeIdeal& ideal, long valuation,
                 const std::vector<Sublattice>& pieces);

}  // namespace relthue::check
