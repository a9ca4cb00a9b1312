/// @file
/// What a certificate says before and after its proof.
#pragma once

#include "check/certificate.hpp"
#include "check/reader.hpp"

namespace relthue::check {

/// From the start of the file to the bound. The answer is left empty.
[[nodiscard]] Theorem read_statement(Reader& reader);
/// From the status to the end of the file.
[[nodiscard]] Answer read_claim(Reader& reader, const NumberField& field);

}  // namespace relthue::check
