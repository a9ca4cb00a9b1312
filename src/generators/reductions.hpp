/// @file
/// One reduction to Thue equations for each kind of field. Proofs: docs/proofs/generators.md.
///
/// Each returns generators, perhaps several of a class. Among them is the class of every generator
/// whose coordinates, apart from that of 1, are below `bound`.
#pragma once

#include <vector>

#include "field/extension.hpp"
#include "generators/derivation.hpp"
#include "generators/order.hpp"

namespace relthue::power_bases {

using Coordinates = IntegerVector;

[[nodiscard]] std::vector<Coordinates> cubic_generators(const Order& order, const Rational& bound,
                                                        Derivation& derivation);

[[nodiscard]] std::vector<Coordinates> quartic_generators(const Order& order, const Rational& bound,
                                                          Derivation& derivation);

/// @param omega  Z[omega] is the ring of integers of the quadratic subfield.
[[nodiscard]] std::vector<Coordinates> sextic_generators(const Order& order, const Element& omega,
                                                         const Rational& bound,
                                                         Derivation& derivation);

/// One (X, Y) for each class of generators X * basis[1] + Y * basis[2] over O_M. The bound is on
/// house(X) and house(Y).
[[nodiscard]] std::vector<Point> relative_cubic_generators(const field::Extension& field,
                                                           const field::RelativeBasis& basis,
                                                           const Magnitude& bound,
                                                           Derivation& derivation);

}  // namespace relthue::power_bases
