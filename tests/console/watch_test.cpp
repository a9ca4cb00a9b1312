// What the command announces, for reports that real work would take minutes to give.
#include <gtest/gtest.h>

#include "console.hpp"

namespace relthue::cli {
namespace {

template <class Work>
std::string said_during(Work work) {
  testing::internal::CaptureStderr();
  work();
  return testing::internal::GetCapturedStderr();
}

TEST(Watch, AnnouncesTheFirstEstimateOfOverAMinute) {
  Watch watch;
  const Control control = watch.control({});
  EXPECT_EQ(said_during([&] {
              for (const double seconds : {5, 59, 180, 600}) control.progress({0, seconds});
            }),
            "relthue: this will take about 3 min; Ctrl-C stops it\n");
}

TEST(Watch, NamesTheLineOfAFile) {
  Watch watch("line 7");
  EXPECT_EQ(said_during([&] {
              watch.control_without_bar({}).progress({0, 90});
            }),
            "relthue: line 7 will take about 90 s; Ctrl-C stops it\n");
}

TEST(Watch, NamesEachSlowMemberOnce) {
  Watch watch;
  const auto said_of = [&](const std::vector<Progress::Member>& slow) {
    return said_during([&] { watch.announce(slow); });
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
