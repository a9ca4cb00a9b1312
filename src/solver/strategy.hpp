/// @file
/// Which algorithm answers a problem, and why. Nothing else chooses.
#pragma once

#include <string_view>

#include "solver/solve.hpp"

namespace relthue::solver {

enum class Algorithm {
  none,                 ///< The right side leaves nothing to search for.
  continued_fractions,  ///< And cells where they give up, as they do on a large right side.
  cells,
  gaal,
};

struct Strategy {
  Algorithm algorithm;
  std::string_view reason;  ///< A literal.
};

/// @pre The method gaal is not asked for a certificate.
[[nodiscard]] Strategy choose_strategy(const Problem& problem, const Settings& settings);

}  // namespace relthue::solver
