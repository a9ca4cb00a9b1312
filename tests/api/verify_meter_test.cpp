#include "api/verify_meter.hpp"

#include <gtest/gtest.h>

#include "support/certificates.hpp"
#include "support/problems.hpp"

namespace relthue::test {
namespace {

std::string checked_within(const std::string& certificate, double limit, bool size_is_known) {
  Control control;
  control.work_limit = limit;
  api::VerifyMeter meter(control, size_is_known ? static_cast<double>(certificate.size()) : 0);
  std::istringstream input(certificate);
  return refusal([&] { (void)check::check_certificate(input, meter.watcher()); });
}

/// In both files nearly all points are in the first few lines.
TEST(VerifyMeter, CountsPointsAndNotOnlyBytes) {
  const std::string few = certify("|X^3 - 2*Y^3| <= 10^5", "Q", "1e20000");
  const std::string many = certify("X^3 - 2*Y^3 = unit", "t^2 - 10^8 - 7");
  for (const bool size_is_known : {true, false}) {
    EXPECT_EQ(checked_within(few, 2, size_is_known), "no refusal");
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "past the work limit of 0.2 s",
                        checked_within(many, 0.2, size_is_known));
  }
}

}  // namespace
}  // namespace relthue::test
