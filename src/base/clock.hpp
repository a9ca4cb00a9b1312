/// @file
/// The clock, which decides when to report or write, and never what.
#pragma once

#include <chrono>

namespace relthue {

using Clock = std::chrono::steady_clock;

[[nodiscard]] inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

}  // namespace relthue
