#include "relthue/control.hpp"

#include <gtest/gtest.h>

namespace relthue {
namespace {

TEST(Progress, BindsToThreeNamesAsInTheFirstRelease) {
  Progress progress{0.5, 2, 3};
  auto& [fraction, seconds_left, rate] = progress;
  fraction = seconds_left + rate;
  const auto [first, second, third] = progress;
  EXPECT_EQ(first, 5);
  EXPECT_EQ(second, 2);
  EXPECT_EQ(third, 3);
}

}  // namespace
}  // namespace relthue
