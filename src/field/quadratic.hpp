/// @file
/// Quadratic subfields, units of real quadratic fields, and zeros of quadratic forms.
#pragma once

#include <optional>

#include "field/number_field.hpp"

namespace relthue::field {

/// An integer w of the field for which Z[w] is the ring of integers of a quadratic subfield.
/// Nothing if there is no such subfield. @pre The degree is even.
[[nodiscard]] std::optional<Element> quadratic_subring(const NumberField& field);

/// By continued fractions, so with no hypothesis. The time grows with the size of the unit.
/// @pre The field is real quadratic.
[[nodiscard]] Element fundamental_unit(const NumberField& field);

/// A primitive z with z * gram * z^T = 0. @pre `gram` is symmetric and regular, and z exists.
[[nodiscard]] IntegerVector isotropic_vector(const IntegerMatrix& gram);

}  // namespace relthue::field
