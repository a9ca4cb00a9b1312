/// @file
/// One worker's assignment, kept where another thread can take over all but the member in hand.
#pragma once

#include <chrono>
#include <mutex>
#include <optional>
#include <string>

#include "sweep/board.hpp"

namespace relthue::sweeps {

/// Safe to share among threads.
class Desk {
 public:
  /// Work begins on the first member. @pre There is one.
  void assign(Stretch assignment);
  /// Notes the latest estimate for the member in hand.
  void expect(double seconds_left);
  /// Takes the line of the member in hand, which is empty if that is left out.
  /// @returns the report if it is due. If not, work begins on the next member.
  [[nodiscard]] std::optional<Report> finish(std::string_view line);

  /// For another thread. If the member in hand has taken `patience`, takes the lines before it and
  /// the members after it off the desk. The report asks for no work.
  [[nodiscard]] std::optional<Report> relieve(std::chrono::milliseconds patience);

 private:
  using Clock = std::chrono::steady_clock;

  std::mutex mutex_;
  Block done_;    ///< The member in hand is the one after it.
  long end_ = 0;  ///< Of the assignment. There is no member in hand once done_ reaches it.
  Clock::time_point assigned_;
  Clock::time_point member_began_;
  double seconds_left_ = 0;
};

}  // namespace relthue::sweeps
