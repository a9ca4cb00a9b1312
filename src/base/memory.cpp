#include "base/memory.hpp"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <mutex>
#include <utility>

namespace relthue {
namespace {

/// Counts against the limits, but takes no memory since it is never touched.
void* map(std::size_t bytes) {
  void* block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return block == MAP_FAILED ? nullptr : block;
}

/// The reserve is this part of the limit, so that most of it is left for work, and at most 64 MiB.
constexpr std::size_t reserve_parts = 16;
constexpr std::size_t most_reserve_bytes = std::size_t{1} << 26;

struct Reserve {
  void take() {
    const std::optional<std::size_t> limit = memory_limit();
    if (!limit) return;
    bytes = std::min(*limit / reserve_parts, most_reserve_bytes);
    block = map(bytes);
  }
  void release() {
    if (block != nullptr) munmap(std::exchange(block, nullptr), bytes);
  }

  std::mutex mutex;
  bool enabled = false;
  long holders = 0;
  void* block = nullptr;
  std::size_t bytes = 0;
};

constinit Reserve reserve;

/// No child process inherits it locked.
std::unique_lock<std::mutex> lock_reserve() {
  [[maybe_unused]] static const int registered = pthread_atfork(
      [] { reserve.mutex.lock(); }, [] { reserve.mutex.unlock(); }, [] { reserve.mutex.unlock(); });
  return std::unique_lock(reserve.mutex);
}

}  // namespace

std::optional<std::size_t> memory_limit() {
  rlim_t least = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) least = std::min(least, limit.rlim_cur);
  }
  if (least == RLIM_INFINITY) return std::nullopt;
  return least;
}

bool has_room(std::size_t bytes) {
  if (!memory_limit()) return true;
  void* block = map(bytes);
  return block != nullptr && munmap(block, bytes) == 0;
}

MemoryReserve::MemoryReserve() {
  const auto lock = lock_reserve();
  if (reserve.holders++ == 0 && reserve.enabled) reserve.take();
}

MemoryReserve::~MemoryReserve() {
  const auto lock = lock_reserve();
  if (--reserve.holders > 0) return;
  reserve.release();
  spent_ = false;
}

void MemoryReserve::enable() {
  const auto lock = lock_reserve();
  reserve.enabled = true;
}

bool MemoryReserve::spend() {
  const auto lock = lock_reserve();
  if (reserve.holders == 0) return false;
  reserve.release();
  spent_ = true;
  return true;
}

}  // namespace relthue
