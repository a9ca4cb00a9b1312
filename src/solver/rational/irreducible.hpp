/// @file
/// Irreducibility from isolated roots. Proof: docs/proofs/rationals.md, "The status".
#pragma once

#include "solver/rational/discs.hpp"

namespace relthue::solver::rational {

/// Whether f is irreducible over Q. @pre `discs` are those of `isolate_roots`.
[[nodiscard]] bool is_irreducible(Coefficients f, std::span<const Disc> discs);

}  // namespace relthue::solver::rational
