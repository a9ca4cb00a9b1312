#include "sweep/desk.hpp"

#include <algorithm>
#include <utility>

namespace relthue::sweeps {
namespace {

/// A worker aims to report so often. It gives its assignment up after twice the time, or once it
/// has so many bytes.
constexpr std::chrono::duration<double> block_time(0.05);
constexpr size_t block_bytes = 256'000;
/// Progress names a member that takes longer.
constexpr double slow_seconds = 1;

}  // namespace

void Desk::assign(Stretch assignment) {
  const std::lock_guard lock(mutex_);
  done_ = {{assignment.begin, assignment.begin}, ""};
  end_ = assignment.end;
  assigned_ = member_began_ = Clock::now();
}

void Desk::expect(double seconds_left) {
  const std::lock_guard lock(mutex_);
  seconds_left_ = seconds_left;
}

std::optional<Report> Desk::finish(std::string_view line) {
  const std::lock_guard lock(mutex_);
  done_.lines += line;
  const long next = ++done_.members.end;
  member_began_ = Clock::now();
  seconds_left_ = 0;
  const auto spent = member_began_ - assigned_;
  if (next < end_ && done_.lines.size() < block_bytes && spent < 2 * block_time) return {};

  const double growth = std::min(block_time / spent, 4.0);
  const auto wanted = static_cast<long>(growth * static_cast<double>(done_.members.size()));
  done_.lines.shrink_to_fit();
  return Report{std::exchange(done_, {{next, next}, ""}),
                {next, std::exchange(end_, next)},
                std::max(wanted, 1L)};
}

std::optional<Report> Desk::relieve(std::chrono::milliseconds patience) {
  const std::lock_guard lock(mutex_);
  const long member = done_.members.end;
  const std::chrono::duration<double> spent = Clock::now() - member_began_;
  if (member == end_ || spent < patience) return {};
  Report report{std::exchange(done_, {{member, member}, ""}),
                {member + 1, std::exchange(end_, member + 1)},
                0};
  if (spent.count() + seconds_left_ > slow_seconds) {
    report.slow = {member, spent.count(), seconds_left_};
  }
  return report;
}

}  // namespace relthue::sweeps
