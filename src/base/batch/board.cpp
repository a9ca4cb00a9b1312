#include "base/batch/board.hpp"

#include <algorithm>

#include "base/limits.hpp"

namespace relthue::batch {
namespace {

/// Work pauses when so many blocks wait for a reader that could go on.
constexpr size_t unread_blocks = 64;
/// An assignment is at most this part of its stretch, so that all workers finish together.
constexpr long parts = 16;

long bytes_of(const Block& block) {
  return static_cast<long>(block.lines.size() + 2 * sizeof block);
}

}  // namespace

Board::Board(Stretch items) : next_(items.begin), left_(items.size()) {
  if (left_ > 0) open_[items.begin] = items.end;
}

void Board::accept(Report& report) {
  const Stretch done = report.done.items;
  if (report.undone.size() > 0) open_[report.undone.begin] = report.undone.end;
  if (report.slow) slow_[report.slow->item] = *report.slow;
  if (done.size() > 0) {
    left_ -= done.size();
    ready_bytes_ += bytes_of(report.done);
    ready_[done.begin] = std::move(report.done);
    if (done.begin == next_) for_reader_.notify_one();
  }
  // An item may be done before the news arrives that it is slow.
  std::erase_if(slow_, [&](const auto& entry) { return is_done(entry.first); });
  if (left_ == 0 || report.undone.size() > 0) for_workers_.notify_all();
}

bool Board::is_done(long item) const {
  const auto after = ready_.upper_bound(item);
  return item < (after == ready_.begin() ? next_ : std::prev(after)->second.items.end);
}

bool Board::can_assign() const {
  if (open_.empty()) return false;
  if (open_.begin()->first == next_) return true;  // The reader waits for it.
  return ready_bytes_ < limits::sweep_waiting_bytes &&
         (ready_.size() < unread_blocks || !ready_.contains(next_));
}

std::optional<Stretch> Board::exchange(Report report, std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  accept(report);
  if (report.wanted == 0) return Stretch{};
  if (!for_workers_.wait_for(lock, patience, [&] { return left_ == 0 || can_assign(); })) {
    return Stretch{};
  }
  if (left_ == 0) return std::nullopt;
  const auto [begin, end] = *open_.begin();
  const long border = begin + std::min(report.wanted, (end - begin + parts - 1) / parts);
  open_.erase(begin);
  if (border < end) open_[border] = end;
  return Stretch{begin, border};
}

void Board::fail(std::exception_ptr failure) {
  const std::lock_guard lock(mutex_);
  if (!failure_) failure_ = std::move(failure);
  for_reader_.notify_one();
}

void Board::throw_if_failed() const {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

std::optional<Block> Board::take(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  for_reader_.wait_for(lock, patience, [&] { return failure_ || ready_.contains(next_); });
  auto node = ready_.extract(next_);
  if (!node) return std::nullopt;
  next_ = node.mapped().items.end;
  ready_bytes_ -= bytes_of(node.mapped());
  for_workers_.notify_all();
  return std::move(node.mapped());
}

long Board::left() const {
  const std::lock_guard lock(mutex_);
  return left_;
}

std::vector<SlowItem> Board::slow() const {
  const std::lock_guard lock(mutex_);
  std::vector<SlowItem> items;
  items.reserve(slow_.size());
  for (const auto& entry : slow_) items.push_back(entry.second);
  return items;
}

}  // namespace relthue::batch
