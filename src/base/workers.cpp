#include "base/workers.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

#include "base/call_guard.hpp"
#include "base/memory.hpp"
#include "base/stop.hpp"

#if defined(__SANITIZE_THREAD__)
#include <sanitizer/tsan_interface.h>
#endif

namespace relthue {
namespace {

/// The thread sanitizer cannot see into oneTBB's library. These tell it that a loop's tasks come
/// after its start and before its end, which does not order the tasks among themselves.
struct Edge {
#if defined(__SANITIZE_THREAD__)
  void leave() { __tsan_release(this); }
  void reach() { __tsan_acquire(this); }
#else
  void leave() {}
  void reach() {}
#endif
};

Edge start;
Edge end;

}  // namespace

struct Workers::Arena : tbb::task_arena {
  using task_arena::task_arena;
};

unsigned core_count() { return tbb::info::default_concurrency(); }

unsigned thread_count(unsigned wanted) {
  if (wanted == 1) return 1;
  unsigned count = wanted == 0 ? core_count() : std::min(wanted, core_count());
  // oneTBB ends the process if one of its threads cannot start another.
  while (count > 1 && !has_room(count * thread_bytes)) count /= 2;
  return count;
}

Workers::Workers(unsigned threads) : count_(thread_count(threads)) {
  if (count_ > 1) arena_ = std::make_unique<Arena>(static_cast<int>(count_));
}

Workers::~Workers() = default;

void Workers::for_each(std::size_t size, const std::function<void(std::size_t)>& task) const {
  if (!arena_ || size < 2) {
    for (std::size_t i = 0; i < size; ++i) task(i);
    return;
  }
  const std::stop_token stop = current_stop();
  const auto ordered = [&](std::size_t i) {
    start.reach();
    const CallGuard guard(stop);
    task(i);
    end.leave();
  };
  start.leave();
  arena_->execute(
      [&] { tbb::parallel_for(std::size_t{0}, size, ordered, tbb::simple_partitioner()); });
  end.reach();
}

}  // namespace relthue
