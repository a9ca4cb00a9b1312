/// @file
/// What the kernel costs, in seconds on one core of a typical machine. For predictions only.
#pragma once

#include <cmath>

namespace relthue::lattice {

/// Moving a carried basis to scales that are so many bits apart. Fitted to ranks 2 to 12.
[[nodiscard]] inline double lift_seconds(long rank, double bits) {
  const double step = 1.5e-6 + 1.8e-8 * static_cast<double>(rank * rank * rank);
  return step * (2 + bits / 80 * std::sqrt(1 + bits / 4000));
}

}  // namespace relthue::lattice
