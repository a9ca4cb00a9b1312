/// @file
/// Leaving long work when the caller asks.
#pragma once

#include <stop_token>

#include "relthue/error.hpp"

namespace relthue {

inline void throw_if_stopped(const std::stop_token& stop) {
  if (stop.stop_requested()) throw Error(ErrorKind::interrupted, "interrupted");
}

/// The same for the token of this thread's CallGuard. It costs a few nanoseconds.
void throw_if_stopped();

/// The token of this thread's CallGuard. With no guard, one that never stops.
[[nodiscard]] std::stop_token current_stop();

}  // namespace relthue
