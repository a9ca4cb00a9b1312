#include "base/batch/batch.hpp"

#include <algorithm>
#include <utility>

#include "base/stop.hpp"

namespace relthue::batch {
namespace {

/// No thread waits longer before it looks for a stop, a slow item or a report that is due.
constexpr std::chrono::milliseconds patience(50);

}  // namespace

Batch::Batch(Items items, Control control)
    : items_(std::move(items)),
      next_(items_.to_do.begin),
      control_(std::move(control)),
      board_(items_.to_do),
      crew_(items_.line_of, items_.to_do.size(), control_,
            {[this](Report report, const std::stop_token&) {
               return board_.exchange(std::move(report), patience);
             },
             [this](std::exception_ptr failure) { board_.fail(std::move(failure)); }}) {}

void Batch::report_progress() {
  const long left = board_.left();
  Progress progress = meter_.read(static_cast<double>(items_.to_do.size() - left),
                                  static_cast<double>(left), static_cast<double>(items_.earlier));
  for (const SlowItem& slow : board_.slow()) {
    progress.slow.push_back({items_.name(slow.item), slow.seconds, slow.seconds_left});
    progress.seconds_left = std::max(progress.seconds_left, slow.seconds_left);
  }
  control_.progress(progress);
}

std::optional<Block> Batch::next_block() {
  if (next_ == items_.to_do.end) return std::nullopt;
  throw_if_stopped(control_.stop);
  crew_.relieve(patience);
  if (control_.progress && meter_.is_due()) report_progress();
  Block block = board_.take(patience).value_or(Block{{next_, next_}, ""});
  if (block.items.size() == 0) board_.throw_if_failed();
  next_ = block.items.end;
  return block;
}

std::vector<Block> Batch::salvage() {
  crew_.stop();
  crew_.relieve({});
  std::vector<Block> blocks;
  while (std::optional<Block> block = board_.take({})) blocks.push_back(std::move(*block));
  return blocks;
}

std::optional<std::string> Batch::next_line() {
  while (read_ == unread_.size()) {
    std::optional<Block> block = next_block();
    if (!block) return std::nullopt;
    unread_ = std::move(block->lines);
    read_ = 0;
  }
  const size_t begin = std::exchange(read_, unread_.find('\n', read_) + 1);
  return unread_.substr(begin, read_ - begin - 1);
}

}  // namespace relthue::batch
