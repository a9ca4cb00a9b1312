/// @file
/// Disjoint discs around all roots of a polynomial. Proof: docs/proofs/arithmetic.md, "Roots".
#pragma once

#include <vector>

#include "arith/roots/roots.hpp"

namespace relthue::arith {

/// Holds exactly one root.
struct RootDisc {
  ComplexBall centre;  ///< Exact.
  Magnitude radius;    ///< Less than 2^-24 * nearest.
  Magnitude nearest;   ///< At most the distance to any other centre.
  Magnitude slope;     ///< About |f'| at the root.
};

/// @pre The polynomial is squarefree, of degree at least 2.
[[nodiscard]] std::vector<RootDisc> isolate_roots(const Roots::Coefficients& coefficients);

}  // namespace relthue::arith
