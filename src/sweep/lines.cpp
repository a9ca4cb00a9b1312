#include "sweep/lines.hpp"

#include <algorithm>

#include "base/stop.hpp"

namespace relthue::sweeps {
namespace {

constexpr std::chrono::milliseconds patience(50);
constexpr std::chrono::milliseconds progress_interval(100);

Crew::Link link_to(Board& board) {
  return {[&board](Report report, const std::stop_token&) {
            return board.exchange(std::move(report), patience);
          },
          [&board](std::exception_ptr failure) { board.fail(std::move(failure)); }};
}

}  // namespace

Lines::Lines(const Task& task, Stretch members, Control control)
    : grid_(task.grid),
      members_(members),
      next_(members.begin),
      control_(std::move(control)),
      board_(members),
      crew_(task, control_, link_to(board_)),
      on_stop_(control_.stop, [this] { crew_.stop(); }) {}

void Lines::relieve_crew(std::chrono::milliseconds after) {
  for (Report& report : crew_.relieve(after)) board_.hand_in(std::move(report));
}

void Lines::report_progress() {
  const Clock::time_point now = Clock::now();
  if (!control_.progress || now - reported_ < progress_interval) return;
  reported_ = now;
  const auto left = static_cast<double>(board_.left());
  const double done = static_cast<double>(members_.size()) - left;
  const double seconds = std::chrono::duration<double>(now - start_).count();
  Progress progress{.fraction = 1 - left / static_cast<double>(earlier_ + members_.size()),
                    .seconds_left = left * seconds / std::max(done, 1.0),
                    .rate = done / seconds};
  for (const SlowMember& slow : board_.slow()) {
    progress.slow.push_back({grid_.name(slow.member), slow.seconds, slow.seconds_left});
    progress.seconds_left = std::max(progress.seconds_left, slow.seconds_left);
  }
  control_.progress(progress);
}

std::optional<Block> Lines::next_block() {
  if (next_ == members_.end) return std::nullopt;
  throw_if_stopped(control_.stop);
  relieve_crew(patience);
  report_progress();
  Block block = board_.take(patience).value_or(Block{{next_, next_}, ""});
  next_ = block.members.end;
  return block;
}

std::vector<Block> Lines::salvage() {
  crew_.stop();
  relieve_crew({});
  std::vector<Block> blocks;
  while (std::optional<Block> block = board_.take_if_ready()) blocks.push_back(std::move(*block));
  return blocks;
}

std::optional<std::string> Lines::next_line() {
  while (read_ == unread_.size()) {
    std::optional<Block> block = next_block();
    if (!block) return std::nullopt;
    unread_ = std::move(block->lines);
    read_ = 0;
  }
  const size_t begin = std::exchange(read_, unread_.find('\n', read_) + 1);
  return unread_.substr(begin, read_ - begin - 1);
}

}  // namespace relthue::sweeps
