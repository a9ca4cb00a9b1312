/// @file
/// Which elements unit^e * g + a * omega of a sextic field can have index ±1?
/// Proof: docs/proofs/generators.md, "Sextic fields".
#pragma once

#include <vector>

#include "field/number_field.hpp"
#include "relthue/control.hpp"

namespace relthue::power_bases {

/// The elements unit^e * generator, for lowest <= e <= highest.
struct Orbit {
  Element generator;  ///< Of O_K over O_M.
  long lowest;
  long highest;
};

struct Shift {
  size_t orbit;
  long exponent;
  Integer multiple;  ///< a.
};

/// The shifts that ball arithmetic cannot exclude. All elements are given in the sextic field.
/// @param root  The square root 2 omega - trace(omega) of the discriminant of M.
/// @param unit  A unit of M.
/// @throws Error if the predicted work is past the limit, or if it is stopped.
[[nodiscard]] std::vector<Shift> candidate_shifts(const NumberField& field, const Element& root,
                                                  const Element& unit,
                                                  const std::vector<Orbit>& orbits,
                                                  const Control& control);

}  // namespace relthue::power_bases
