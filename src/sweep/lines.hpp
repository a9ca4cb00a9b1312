/// @file
/// The lines of a task's members, computed in parallel and given in order.
#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "relthue/control.hpp"
#include "sweep/crew.hpp"

namespace relthue::sweeps {

/// For one reading thread, from which Control::progress is called.
class Lines {
 public:
  /// Starts the work. The task must outlive this object.
  Lines(const Task& task, Stretch members, Control control);

  /// Waits a moment for the next block, which is empty if none was ready. Nothing at the end.
  /// @throws Error
  [[nodiscard]] std::optional<Block> next_block();
  /// The next line without its newline, or nothing at the end. Do not mix with next_block.
  /// @throws Error
  [[nodiscard]] std::optional<std::string> next_line();

  /// After a failure or an interruption: the further blocks that are finished, in order.
  [[nodiscard]] std::vector<Block> salvage();

  /// Counts so many earlier members as done, in the fraction that progress shows.
  void count_as_done(long members) { earlier_ = members; }
  /// For workers in other processes.
  [[nodiscard]] Board& board() { return board_; }

 private:
  using Clock = std::chrono::steady_clock;

  void relieve_crew(std::chrono::milliseconds after);
  void report_progress();

  const Grid& grid_;
  Stretch members_;
  long next_;
  long earlier_ = 0;
  Control control_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point reported_ = start_;
  std::string unread_;
  size_t read_ = 0;
  Board board_;
  Crew crew_;
  std::stop_callback<std::function<void()>> on_stop_;
};

}  // namespace relthue::sweeps
