/// @file
/// Living within a limit on memory, such as that of `ulimit -v`.
#pragma once

#include <atomic>
#include <cstddef>
#include <optional>

namespace relthue {

/// The address space that a thread takes: its stack, and a heap of malloc's.
inline constexpr std::size_t thread_bytes = std::size_t{80} << 20;

/// The process's limit on address space or data, in bytes.
[[nodiscard]] std::optional<std::size_t> memory_limit();

/// Whether that limit leaves so many bytes, for code that cannot survive a failed allocation.
[[nodiscard]] bool has_room(std::size_t bytes);

/// While any object lives, the process keeps some of its limit aside. An allocator that may not
/// fail spends that, and the work ends at its next throw_if_stopped().
class MemoryReserve {
 public:
  MemoryReserve();
  MemoryReserve(const MemoryReserve&) = delete;
  MemoryReserve& operator=(const MemoryReserve&) = delete;
  ~MemoryReserve();

  /// Nothing is kept aside before this.
  static void enable();
  /// False, and does nothing, if no object lives.
  static bool spend();
  [[nodiscard]] static bool is_spent() { return spent_.load(std::memory_order_relaxed); }

 private:
  static inline std::atomic<bool> spent_ = false;
};

}  // namespace relthue
