/// @file
/// The fast path over Q, by continued fractions. Proof: docs/proofs/rationals.md.
#pragma once

#include <optional>

#include "equation/problem.hpp"
#include "relthue/control.hpp"

namespace relthue::solver::rational {

/// The answer of the general search, status included, or nothing if this path cannot prove it
/// quickly.
/// @throws Error if it is stopped.
/// @pre The field is Q, and the form has degree at least 3.
[[nodiscard]] std::optional<Answer> try_solve(const Problem& problem, const Control& control);

}  // namespace relthue::solver::rational
