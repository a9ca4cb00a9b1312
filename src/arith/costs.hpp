/// @file
/// What arithmetic costs, in seconds on one core of a typical machine. For predictions only.
#pragma once

#include <algorithm>
#include <cmath>

namespace relthue::arith {

/// One product of two numbers of this size: by Toom's method, and from a million bits by Fourier's.
[[nodiscard]] inline double product_seconds(double bits) {
  const double words = std::max(bits, 0.0) / 64;
  return 4e-9 * words * std::min(std::sqrt(words), 64.0);
}

}  // namespace relthue::arith
