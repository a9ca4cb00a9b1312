/// @file
/// The threads that work on a task in one process.
#pragma once

#include <functional>
#include <thread>
#include <vector>

#include "sweep/desk.hpp"
#include "sweep/task.hpp"

namespace relthue::sweeps {

class Crew {
 public:
  /// The way to the board, in this process or in another: see Board::exchange and Board::fail.
  struct Link {
    std::function<std::optional<Stretch>(Report, const std::stop_token&)> exchange;
    std::function<void(std::exception_ptr)> fail;
  };

  /// Starts the threads, as Control::threads and Control::work_limit say. The task must outlive the
  /// crew.
  Crew(const Task& task, const Control& control, const Link& link);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  /// Interrupts the threads and waits for them.
  ~Crew() { stop(); }

  void stop();
  /// See Desk::relieve. The crew's owner calls this several times a second and hands the reports to
  /// the board, so that a slow member holds up no other.
  [[nodiscard]] std::vector<Report> relieve(std::chrono::milliseconds patience);

 private:
  std::vector<Desk> desks_;  ///< One for each thread.
  std::vector<std::jthread> threads_;
};

}  // namespace relthue::sweeps
