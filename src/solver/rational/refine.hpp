/// @file
/// Real roots to any precision. Proof: docs/proofs/rationals.md, "Refining a root".
#pragma once

#include <optional>

#include "arith/rational.hpp"
#include "solver/rational/discs.hpp"

namespace relthue::solver::rational {

/// A number within 2^-bits of the real root in `disc`, whose denominator is above 2^bits.
/// Nothing if Newton's iteration fails to give one. @pre bits >= 0.
[[nodiscard]] std::optional<Rational> refine_root(Coefficients f, const Disc& disc, long bits);

}  // namespace relthue::solver::rational
