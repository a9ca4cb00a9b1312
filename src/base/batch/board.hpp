/// @file
/// Hands items out to workers as they become free, and puts their lines back in order.
#pragma once

#include <chrono>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace relthue::batch {

/// The items from `begin` up to, but without, `end`.
struct Stretch {
  long begin = 0;
  long end = 0;

  [[nodiscard]] long size() const { return end - begin; }
};

/// The lines of consecutive items, each with its newline. One that is left out has none.
struct Block {
  Stretch items;
  std::string lines;
};

/// An item that is still being worked on. See Progress::Member.
struct SlowItem {
  long item = 0;
  double seconds = 0;
  double seconds_left = 0;
};

/// What a worker says when it is free, or what is said for one that a slow item holds up.
struct Report {
  Block done;
  Stretch undone;   ///< The rest of its last assignment, which took too long.
  long wanted = 1;  ///< How many items it asks for. 0 if it is still at work.
  std::optional<SlowItem> slow = std::nullopt;
};

/// Safe to share among threads.
class Board {
 public:
  explicit Board(Stretch items);

  /// Takes a report and gives the next assignment, or nothing once all items are done. The
  /// assignment is empty if none came up within `patience`, or if none was wanted.
  std::optional<Stretch> exchange(Report report, std::chrono::milliseconds patience);
  /// Keeps the first failure, for the reader.
  void fail(std::exception_ptr failure);
  void throw_if_failed() const;

  /// The next block in order, if it is ready within `patience`.
  [[nodiscard]] std::optional<Block> take(std::chrono::milliseconds patience);
  /// Items that are not done yet.
  [[nodiscard]] long left() const;
  /// Those that were reported as slow and are not done, in order.
  [[nodiscard]] std::vector<SlowItem> slow() const;

 private:
  void accept(Report& report);
  [[nodiscard]] bool can_assign() const;
  [[nodiscard]] bool is_done(long item) const;

  mutable std::mutex mutex_;
  std::condition_variable for_workers_;
  std::condition_variable for_reader_;
  std::map<long, long> open_;    ///< The end of each unassigned stretch, by its beginning.
  std::map<long, Block> ready_;  ///< By first item.
  std::map<long, SlowItem> slow_;
  long ready_bytes_ = 0;
  long next_;  ///< The first item that was not taken.
  long left_;
  std::exception_ptr failure_;
};

}  // namespace relthue::batch
