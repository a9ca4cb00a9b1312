/// @file
/// Euclid's algorithm by Lehmer's double-word steps.
/// Proof: docs/proofs/rationals.md, "Partial quotients".
#pragma once

#include "arith/integer_matrix.hpp"
#include "arith/rational.hpp"

namespace relthue::solver::rational {

static_assert(sizeof(Integer) == sizeof(fmpz), "A vector of them is also FLINT's vector");

/// By Lévy's theorem a denominator gains 1.71 bits with each quotient, on average.
[[nodiscard]] inline long expected_quotients(long bits) { return bits * 584 / 1000; }

/// Appends the partial quotients of 1 / rest, until they end or what is left of the denominator
/// has at most `goal_bits` bits. Quadratic, with little overhead. @pre 0 <= rest < 1.
void append_by_lehmer(const Rational& rest, long goal_bits, IntegerVector& quotients);

}  // namespace relthue::solver::rational
