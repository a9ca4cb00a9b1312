/// @file
/// Loops on several threads, through oneTBB.
#pragma once

#include <functional>
#include <memory>

namespace relthue {

/// At most `wanted`, and no more than there are cores or memory for. 0 wants one for each core.
[[nodiscard]] unsigned thread_count(unsigned wanted);

class Workers {
 public:
  /// As for `thread_count`. With 1, oneTBB is never started.
  explicit Workers(unsigned threads);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  [[nodiscard]] unsigned count() const { return count_; }
  /// Calls task(0) to task(size - 1), in that order if there is one thread. Tasks may call this
  /// again. The first exception cancels the others and is thrown on. Each task runs under a
  /// CallGuard like the caller's.
  void for_each(std::size_t size, const std::function<void(std::size_t)>& task) const;

 private:
  struct Arena;

  unsigned count_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace relthue
