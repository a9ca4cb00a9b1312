#include "base/work_limit.hpp"

#include <fmt/core.h>

namespace relthue {
namespace {

std::string duration_text(double seconds) {
  if (seconds < 1000) return fmt::format("{:.3g} s", seconds);
  return fmt::format("{:.3g} hours", seconds / 3600);
}

}  // namespace

void require_within_limit(double seconds, const Control& control, std::string_view advice) {
  if (seconds <= control.work_limit) return;
  throw OverWorkLimit(
      fmt::format("the work is predicted to take {} on one core, past the work limit of {}. {}",
                  duration_text(seconds), duration_text(control.work_limit), advice));
}

}  // namespace relthue
