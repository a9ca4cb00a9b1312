/// @file
/// The repeated reduction of the bound for A by Theorem 3. Proof: docs/proofs/gaal.md, "Reduction".
#pragma once

#include "solver/gaal/form_lattice.hpp"

namespace relthue::solver::gaal {

struct ReductionStep {
  Integer bound;  ///< A_0
  long exponent;  ///< H is 10 to this power.
  FormLattice::Lengths lengths;
  Integer new_bound;
};

struct Reduction {
  std::vector<ReductionStep> steps;
  Integer bound;  ///< For the solutions at which the form is as small as Theorem 2 says.
};

[[nodiscard]] Reduction reduce_bound(const Constants& constants, const LinearForm& form);

/// About how long that takes for one form.
[[nodiscard]] double reduction_seconds(const Constants& constants);

}  // namespace relthue::solver::gaal
