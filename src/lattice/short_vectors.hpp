/// @file
/// All short vectors of a real lattice, with none missed.
#pragma once

#include "lattice/carried_basis.hpp"

namespace relthue::lattice {

/// Visits every integer z other than 0 with |z * rows| <= 1, and perhaps a few more.
/// Of z and -z it visits one. Proof: docs/proofs/cells.md, "Enumeration".
/// @throws Error if there are predicted to be more than `most`.
void for_each_short_vector(const RealRows& rows, double most,
                           const std::function<void(const IntegerVector&)>& visit);

}  // namespace relthue::lattice
