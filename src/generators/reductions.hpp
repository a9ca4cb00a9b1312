/// @file
/// One reduction to Thue equations for each kind of field. Proofs: docs/generators.md.
///
/// Each returns generators, perhaps several of a class. Among them is the class of every generator
/// whose coordinates, apart from that of 1, are below `bound`.
#pragma once

#include <vector>

#include "generators/order.hpp"
#include "generators/relative_field.hpp"
#include "generators/search.hpp"

namespace relthue::power_bases {

using Coordinates = arith::IntegerVector;

[[nodiscard]] std::vector<Coordinates> cubic_generators(const Order& order,
                                                        const arith::Rational& bound,
                                                        Search& search);

[[nodiscard]] std::vector<Coordinates> quartic_generators(const Order& order,
                                                          const arith::Rational& bound,
                                                          Search& search);

/// @param omega  Z[omega] is the ring of integers of the quadratic subfield.
[[nodiscard]] std::vector<Coordinates> sextic_generators(const Order& order,
                                                         const field::Element& omega,
                                                         const arith::Rational& bound,
                                                         Search& search);

/// One (X, Y) for each class of generators X * basis[1] + Y * basis[2] over O_M. The bound is on
/// house(X) and house(Y).
[[nodiscard]] std::vector<equation::Point> relative_cubic_generators(const RelativeField& field,
                                                                     const RelativeBasis& basis,
                                                                     const arith::Magnitude& bound,
                                                                     Search& search);

}  // namespace relthue::power_bases
