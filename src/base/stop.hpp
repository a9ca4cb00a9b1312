/// @file
/// Leaving long work when the caller asks.
#pragma once

#include <new>
#include <stop_token>

#include "base/memory.hpp"
#include "relthue/error.hpp"

namespace relthue {

/// Also throws std::bad_alloc, once the reserve of memory is spent.
inline void throw_if_stopped(const std::stop_token& stop) {
  if (stop.stop_requested()) throw Error(ErrorKind::interrupted, "interrupted");
  if (MemoryReserve::is_spent()) throw std::bad_alloc();
}

/// The same for the token of this thread's CallGuard. It costs a few nanoseconds.
void throw_if_stopped();

/// The token of this thread's CallGuard. With no guard, one that never stops.
[[nodiscard]] std::stop_token current_stop();

}  // namespace relthue
