/// @file
/// A small basis of O_K over O_M. Proof: docs/generators.md, "The relative basis".
#pragma once

#include <optional>
#include <vector>

#include "generators/relative_field.hpp"

namespace relthue::power_bases {

/// Nothing if O_K is proved not to be free over O_M.
/// @pre The degree is at most 3, and `integers` span O_K over Z.
[[nodiscard]] std::optional<RelativeBasis> relative_basis(
    const RelativeField& field, const std::vector<RelativeElement>& integers);

/// The element of a + O_M whose constant term has its coordinates in [0, 1).
[[nodiscard]] RelativeElement without_integer_part(const field::NumberField& base,
                                                   RelativeElement a);

}  // namespace relthue::power_bases
