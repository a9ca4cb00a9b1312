/// @file
/// The sentence that says what was proved.
#pragma once

#include <string>

#include "relthue/solve.hpp"

namespace relthue::output {

/// Whether the result's field is Q.
[[nodiscard]] inline bool is_rational(const Result& result) {
  return result.field.find('^') == std::string::npos;
}

/// Each formula in it passes through `typeset`.
[[nodiscard]] std::string theorem(const Result& result,
                                  std::string (*typeset)(const std::string& formula));

}  // namespace relthue::output
