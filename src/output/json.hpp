/// @file
/// The pieces of JSON that answers are written from.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "relthue/solve.hpp"

namespace relthue::output {

/// With its quotes. Bytes that are not UTF-8 become U+FFFD.
[[nodiscard]] std::string json_string(std::string_view text);
/// Such as [{"X": "1", "Y": "-1"}].
[[nodiscard]] std::string json_solutions(std::span<const Solution> solutions);
/// "complete" or "complete-below-bound", without quotes.
[[nodiscard]] std::string_view status_name(Status status);

}  // namespace relthue::output
