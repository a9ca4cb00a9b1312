/// @file
/// Which element of a field a symbol such as sqrt(2) or zeta_5 means.
/// docs/reference/input.md, "Roots".
///
/// Unless its generator was given as a number, the field is placed in C by the largest real root of
/// its polynomial, or if there is none, by the root above the axis that is farthest to the right.
/// Floating point only chooses among exact roots, and answers show the choice.
#pragma once

#include <functional>
#include <optional>

#include "field/field_polynomial.hpp"

namespace relthue::input {

/// Gives the generator's value. It is empty for a field that is placed by the rule above.
using Placement = std::function<ComplexBall()>;

/// The principal n-th root, but the real one of a negative number if n is odd. If that is not in
/// the field, the only root that is. @pre n >= 1.
[[nodiscard]] std::optional<Element> principal_root(const NumberField& field,
                                                    const Placement& placement, const Element& a,
                                                    long n);

/// exp(2 pi i / n). @pre n >= 1.
[[nodiscard]] std::optional<Element> root_of_unity(const NumberField& field,
                                                   const Placement& placement, long n);

/// Whether f(z) may be 0, as far as balls can tell.
[[nodiscard]] bool may_vanish(const NumberField& field, const Placement& placement,
                              const FieldPolynomial& f, const ComplexBall& z);

}  // namespace relthue::input
