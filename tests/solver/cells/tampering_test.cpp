// The kernel only proposes. Whatever it says, the answer is the same.
#include <gtest/gtest.h>

#include "solver/solve.hpp"
#include "support/algebra.hpp"
#include "support/problems.hpp"

namespace relthue::test {
namespace {

using arith::IntegerMatrix;
using Transform = std::optional<IntegerMatrix>;

/// Replaces the first row, which is the shortest, by a times itself and b times the last.
lattice::Tampering first_row(const Integer& a, const Integer& b) {
  return [=](Transform& transform) {
    IntegerMatrix change = IntegerMatrix::identity(transform.value().rows());
    change.set(0, 0, a);
    change.set(0, change.columns() - 1, b);
    transform = change * transform.value();
  };
}

void stay_put(Transform& transform) {
  transform = IntegerMatrix::identity(transform.value().rows());
}

void put_longest_first(Transform& transform) {
  fmpz_mat_invert_rows(transform.value().get(), nullptr);
}

void give_up(Transform& transform) { transform.reset(); }

struct Fault {
  std::string name;
  lattice::Tampering tamper;

  friend std::ostream& operator<<(std::ostream& out, const Fault& fault) {
    return out << fault.name;
  }
};

class WrongProposals : public testing::TestWithParam<Fault> {};

INSTANTIATE_TEST_SUITE_P(
    Kernel, WrongProposals,
    testing::Values(Fault{"IndexTwo", first_row(2, 0)}, Fault{"IndexThree", first_row(3, 1)},
                    Fault{"OneModuloTwoToThe58", first_row(power(Integer(2), 58) + 1, 0)},
                    Fault{"ZeroRow", first_row(0, 0)}, Fault{"RepeatedRow", first_row(0, 1)},
                    Fault{"SlightlySkew", first_row(1, 1)},
                    Fault{"VerySkew", first_row(1, ten_to(30))}, Fault{"Identity", stay_put},
                    Fault{"Reversed", put_longest_first}, Fault{"None", give_up}),
    testing::PrintToStringParamName());

TEST_P(WrongProposals, ChangeNoAnswer) {
  for (const auto& [problem, count] : std::vector<std::pair<Problem, size_t>>{
           {read("X^3 + X^2*Y - 2*X*Y^2 - Y^3 = 1", "Q", "1e30"), 9},
           {read("X^3 + Y^3 = 1729"), 4},
           {read("X^2*Y = 2^14"), 16},  // Rows in the wrong order make its line be enumerated.
           {read("X^3 + X^2*Y - 2*X*Y^2 - Y^3 = 1", "t^2 + 5", "1e500"), 9},
           {read("X^3 - (10^60 + 1)*Y^3 = -1", "Q", "1e30"), 2},
           {read("X^6 + X*Y^5 + Y^6 = 1", "t^2 + 1", "1e20"), 6},
           {read("X^4 + Y^4 = 8", "t^2 - 2"), 4},
           {read("X^3 - 2*Y^3 = 1", "t^2 - 3", "1e10"), 2},
       }) {
    SCOPED_TRACE(testing::Message() << problem);
    const equation::Answer expected = solver::solve(problem);
    ASSERT_EQ(expected.solutions.size(), count);
    // Either every proposal is wrong, or a single one, after which the kernel is followed again.
    for (const long wrong : {0, 1, 2, 3}) {
      long proposals = 0;
      solver::Explanation explanation;  // Over Q it brings in the cells.
      solver::Settings settings{limited(1000), nullptr, &explanation};
      settings.tamper = [&](Transform& transform) {
        if (++proposals == wrong || wrong == 0) GetParam().tamper(transform);
      };
      const equation::Answer answer = solver::solve(problem, settings);
      EXPECT_GT(proposals, 0);
      EXPECT_EQ(answer.solutions, expected.solutions) << wrong;
      EXPECT_EQ(answer.complete, expected.complete) << wrong;
    }
  }
}

}  // namespace
}  // namespace relthue::test
