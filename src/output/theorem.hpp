/// @file
/// The sentence that says what was proved.
#pragma once

#include <string>

#include "relthue/solve.hpp"

namespace relthue {

/// What the printers need to know of a problem, beyond the texts of its Result.
struct EquationFacts {
  enum class Right { value, unit, inequality };

  std::string equation;  ///< With `field`, the texts that these facts are about.
  std::string field;
  Right right = Right::value;
  bool over_rationals = true;
  std::string form = {};  ///< F and its degree, if the right side is a unit.
  long degree = 0;

  [[nodiscard]] bool is_unit() const { return right == Right::unit; }
  [[nodiscard]] bool is_inequality() const { return right == Right::inequality; }
};

namespace output {

using Typeset = std::string (*)(const std::string& formula);

/// Each formula in it passes through `typeset`.
[[nodiscard]] std::string theorem(const Result& result, const EquationFacts& facts,
                                  Typeset typeset);

}  // namespace output
}  // namespace relthue
