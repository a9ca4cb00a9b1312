/// @file
/// The threads that work on a batch in one process.
#pragma once

#include <functional>
#include <list>
#include <stop_token>

#include "base/batch/board.hpp"
#include "relthue/control.hpp"

namespace relthue::batch {

/// An item's line with its newline, or an empty text to leave it out. Called from several threads
/// at once, each under a CallGuard and with a control for one thread.
using LineOf = std::function<std::string(long item, const Control&)>;

/// The way to the board, in this process or in another: see Board::exchange and Board::fail.
struct Link {
  std::function<std::optional<Stretch>(Report, const std::stop_token&)> exchange;
  std::function<void(std::exception_ptr)> fail;
};

class Crew {
 public:
  /// Starts the threads that `control` allows, but no more than there are items.
  Crew(LineOf line_of, long items, const Control& control, Link link);
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  /// Interrupts the threads and waits for them.
  ~Crew();

  void stop() { stop_.request_stop(); }
  /// From each thread whose item has taken `patience`, hands in the lines before it and the items
  /// after it. The owner calls this several times a second, so that a slow item holds up no other.
  void relieve(std::chrono::milliseconds patience);

 private:
  class Worker;

  LineOf line_of_;
  Link link_;
  double work_limit_;
  std::stop_source stop_;
  std::stop_callback<std::function<void()>> on_stop_;
  std::list<Worker> workers_;
};

}  // namespace relthue::batch
