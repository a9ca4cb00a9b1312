#include "base/call_guard.hpp"

#include <utility>

#include "base/stop.hpp"

namespace relthue {
namespace {

thread_local const std::stop_token* innermost_stop = nullptr;

}  // namespace

CallGuard::CallGuard(std::stop_token stop)
    : stop_(std::move(stop)), outer_stop_(std::exchange(innermost_stop, &stop_)) {}

CallGuard::~CallGuard() { innermost_stop = outer_stop_; }

Control CallGuard::adopt(Control control) const {
  if (!control.progress) return control;
  control.progress = [report = std::move(control.progress),
                      callers = mode_.outer()](const Progress& progress) {
    const FloatingPointMode mode(&callers);
    report(progress);
  };
  return control;
}

std::stop_token current_stop() {
  return innermost_stop != nullptr ? *innermost_stop : std::stop_token();
}

void throw_if_stopped() {
  if (innermost_stop != nullptr) throw_if_stopped(*innermost_stop);
}

}  // namespace relthue
