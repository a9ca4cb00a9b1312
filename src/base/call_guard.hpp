/// @file
/// What a thread needs while it works for a public call.
#pragma once

#include <stop_token>

#include "base/floating_point.hpp"
#include "base/memory.hpp"
#include "relthue/control.hpp"

namespace relthue {

/// Made first at each public entry, and by each thread that helps. While it lives, the thread has
/// the default floating-point mode, and throw_if_stopped() obeys `stop`. Guards may nest.
class CallGuard {
 public:
  explicit CallGuard(std::stop_token stop);
  CallGuard(const CallGuard&) = delete;
  CallGuard& operator=(const CallGuard&) = delete;
  ~CallGuard();

  /// The caller's control, with a progress function that runs in the mode that this guard found.
  [[nodiscard]] Control adopt(Control control) const;

 private:
  FloatingPointMode mode_;
  MemoryReserve reserve_;
  std::stop_token stop_;
  const std::stop_token* outer_stop_;
};

}  // namespace relthue
