// A Result that a program built or edited is printed as the one from `solve` is.
#include <gtest/gtest.h>

#include "relthue/text.hpp"

namespace relthue {
namespace {

TEST(Facts, AreRecoveredWhenTheyAreMissingOrOfAnotherEquation) {
  Options options;
  options.bound = "100";
  const Result other = solve({"|x^3 - 5y^3| <= 1"}, options);
  for (const Equation& equation : std::vector<Equation>{{"x^3 - 2y^3 = ±1"},
                                                        {"x^3 - 2y^3 = unit", "t - 3"},
                                                        {"|x^3 + y^3| < 3"},
                                                        {"|x^3 - 2y^3| <= 1", "Q(i)"},
                                                        {"x^12 - (1+i)y^12 = unit", "Q(i)"},
                                                        {"-x^2y - xy^2 = unit", "Q(sqrt(5))"}}) {
    const Result typed = solve(equation, options);
    ASSERT_NE(typed.facts, nullptr);
    for (const auto& facts : {decltype(other.facts)(), other.facts}) {
      Result copied = typed;
      copied.facts = facts;
      for (const Format style : {Format::json, Format::gp, Format::latex}) {
        EXPECT_EQ(format(copied, style), format(typed, style));
      }
    }
  }
}

}  // namespace
}  // namespace relthue
