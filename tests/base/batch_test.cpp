#include "base/batch/batch.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "base/limits.hpp"
#include "base/stop.hpp"

namespace relthue::batch {
namespace {

using namespace std::chrono_literals;

std::string name(long item) { return "item " + std::to_string(item); }

TEST(Batch, GivesTheLinesInOrder) {
  const auto even = [](long item, const Control&) {
    return item % 2 == 0 ? name(item) + '\n' : "";
  };
  for (const unsigned threads : {1, 0}) {
    Batch batch({{10, 20'000}, even, name}, {threads, {}, {}});
    for (long item = 10; item < 20'000; item += 2) ASSERT_EQ(batch.next_line(), name(item));
    EXPECT_FALSE(batch.next_line());
  }
}

TEST(Batch, PassesAFailureToItsReader) {
  const auto fail = [](long, const Control&) -> std::string { throw std::range_error(""); };
  Batch batch({{0, 100}, fail, name}, {});
  EXPECT_THROW((void)batch.next_line(), std::range_error);
}

TEST(Batch, GivesWhatCameBeforeAnEndlessItemAndStopsIt) {
  const auto stall = [](long item, const Control&) {
    if (item == 500) {
      for (;; std::this_thread::sleep_for(1ms)) throw_if_stopped();
    }
    return name(item) + '\n';
  };
  Batch batch({{0, 100'000}, stall, name}, {});
  for (long item = 0; item < 500; ++item) ASSERT_EQ(batch.next_line(), name(item));
}

TEST(Board, HandsOutAgainWhatWasGivenBackAndHoldsLittle) {
  Board board({0, 1000});
  const auto assign = [&](Report report) {
    const Stretch next = board.exchange(std::move(report), 0ms).value_or(Stretch{-1, -1});
    return std::pair(next.begin, next.end);
  };
  EXPECT_EQ(assign({{}, {}, 10}), std::pair(0L, 10L));
  EXPECT_EQ(assign({{}, {}, 10}), std::pair(10L, 20L));
  const std::string flood(limits::sweep_waiting_bytes, 'x');
  EXPECT_EQ(assign({{{10, 20}, flood}, {}, 10}), std::pair(0L, 0L));
  EXPECT_FALSE(board.take(0ms));
  EXPECT_EQ(assign({{{0, 4}, "first"}, {4, 10}, 1}), std::pair(0L, 0L));
  EXPECT_EQ(board.take(0ms).value_or(Block{}).lines, "first");
  EXPECT_EQ(assign({}), std::pair(4L, 5L));
}

TEST(Board, ForgetsASlowMemberOnceItIsDone) {
  Board board({0, 10});
  board.exchange({.done = {}, .undone = {}, .wanted = 0, .slow = SlowItem{3}}, 0ms);
  board.exchange({.done = {{4, 6}, ""}, .undone = {}, .wanted = 0, .slow = SlowItem{6}}, 0ms);
  EXPECT_EQ(board.slow().size(), 2);
  board.exchange({.done = {{3, 4}, ""}, .undone = {}, .wanted = 0, .slow = SlowItem{5}}, 0ms);
  ASSERT_EQ(board.slow().size(), 1);
  EXPECT_EQ(board.slow()[0].item, 6);
}

}  // namespace
}  // namespace relthue::batch
