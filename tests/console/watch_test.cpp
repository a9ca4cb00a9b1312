// What the command announces, for reports that real work would take minutes to give.
#include <gtest/gtest.h>

#include "console.hpp"

namespace relthue::cli {
namespace {

std::string said(const Control& control, const Progress& progress) {
  testing::internal::CaptureStderr();
  control.progress(progress);
  return testing::internal::GetCapturedStderr();
}

TEST(Watch, AnnouncesTheFirstEstimateOfOverAMinute) {
  const Control control = watched({});
  EXPECT_EQ(said(control, {0, 59}), "");
  EXPECT_EQ(said(control, {0, 180}), "relthue: this will take about 3 min; Ctrl-C stops it\n");
  EXPECT_EQ(said(control, {0, 600}), "");
}

TEST(Watch, NamesOnlyTheLongLinesOfAFile) {
  EXPECT_EQ(said(watched_without_bar({}), {0, 600, 0, {{"line 2", 11, 0}, {"line 7", 1, 90}}}),
            "relthue: line 7 will take about 90 s; Ctrl-C stops it\n");
}

TEST(Watch, NamesEachSlowMemberOnce) {
  const Control control = watched({}, "equation");
  const auto said_of = [&](const std::vector<Progress::Member>& slow) {
    return said(control, {.slow = slow});
  };
  EXPECT_EQ(said_of({{"m = 1", 2, 0}, {"m = 2", 2, 30}}), "");
  EXPECT_EQ(said_of({{"m = 1", 11, 0}, {"m = 2", 11, 90}}),
            "relthue: m = 2 will take about 90 s; Ctrl-C stops it\n"
            "relthue: m = 1 has taken 11 s so far, and later lines wait for it\n");
  EXPECT_EQ(said_of({{"m = 1", 12, 0}, {"m = 2", 12, 89}}), "");
  EXPECT_EQ(said_of({{"m = 2", 13, 88}}), "");
}

}  // namespace
}  // namespace relthue::cli
