/// @file
/// A list of generators as text and as JSON.
#pragma once

#include <string>

#include "relthue/generators.hpp"

namespace relthue::power_bases {

[[nodiscard]] std::string to_text(const GeneratorResult& result);

/// The members of the JSON object, without its braces and without "seconds".
[[nodiscard]] std::string json_members(const GeneratorResult& result);

}  // namespace relthue::power_bases
