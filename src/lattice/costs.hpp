/// @file
/// What the kernel costs, in seconds on one core of a typical machine. For predictions only.
#pragma once

#include <algorithm>
#include <cmath>

namespace relthue::lattice {

/// Moving a carried basis to scales that are so many bits apart. Fitted to ranks 2 to 12.
/// @param gap  The bits between the longest and the shortest row, which a root in the field opens.
[[nodiscard]] inline double lift_seconds(long rank, double bits, long gap = 0) {
  const double step = 1.5e-6 + 1.8e-8 * static_cast<double>(rank * rank * rank);
  const double widening = 1 + static_cast<double>(rank * std::min(gap, 1000L)) / 2000;
  return step * (2 + widening * bits / 80 * std::sqrt(1 + bits / 4000));
}

}  // namespace relthue::lattice
