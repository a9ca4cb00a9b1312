/// @file
/// Hands members out to workers as they become free, and puts their lines back in order.
#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "sweep/grid.hpp"

namespace relthue::sweeps {

/// The lines of consecutive members, each with its newline. One that is left out has none.
struct Block {
  Stretch members;
  std::string lines;
};

/// A member that is still being worked on. See Progress::Member.
struct SlowMember {
  long member = 0;
  double seconds = 0;
  double seconds_left = 0;
};

/// What a worker says when it is free, or what is said for one that a slow member holds up.
struct Report {
  Block done;
  Stretch undone;   ///< The rest of its last assignment, which took too long.
  long wanted = 1;  ///< How many members it asks for.
  std::optional<SlowMember> slow = std::nullopt;
};

/// Safe to share among threads.
class Board {
 public:
  explicit Board(Stretch members);

  /// Takes a report and gives the next assignment, or nothing once all members are done. The
  /// assignment is empty if none came up within `patience`.
  [[nodiscard]] std::optional<Stretch> exchange(Report report, std::chrono::milliseconds patience);
  /// Takes a report that asks for no work.
  void hand_in(Report report);
  /// Makes `take` throw this, once no block is ready.
  void fail(std::exception_ptr failure);
  void throw_if_failed() const;

  /// The next block in order, if it is ready within `patience`.
  [[nodiscard]] std::optional<Block> take(std::chrono::milliseconds patience);
  /// The same without waiting, and whatever has failed.
  [[nodiscard]] std::optional<Block> take_if_ready();
  /// Members that are not done yet.
  [[nodiscard]] long left() const;
  /// Those that were reported as slow and are not done, in order.
  [[nodiscard]] std::vector<SlowMember> slow() const;

 private:
  void accept(Report& report);
  [[nodiscard]] bool can_assign() const;
  [[nodiscard]] bool is_done(long member) const;

  mutable std::mutex mutex_;
  std::condition_variable for_workers_;
  std::condition_variable for_reader_;
  std::map<long, long> open_;    ///< The end of each unassigned stretch, by its beginning.
  std::map<long, Block> ready_;  ///< By first member.
  std::map<long, SlowMember> slow_;
  long ready_bytes_ = 0;
  long next_;  ///< The first member that was not taken.
  long left_;
  std::exception_ptr failure_;
};

}  // namespace relthue::sweeps
