// Over a field of large discriminant, Z^2 is far denser than the volume of a box suggests. Cells
// are then split by what they are found to hold, and not only by the plan.
#include "properties/planting.hpp"
#include "support/certificates.hpp"

namespace relthue::test {
namespace {

FieldPointer wide_field(Random& random) {
  const Integer d = ten_to(random.between(8, 18)) + random.between(1, 1000);
  if (random.one_in(4)) return make_field({-2 * d * d - 4 * d - 4, 0, 0, 1});
  return make_field({random.sign() * (4 * d + 2), 0, 1});
}

TEST(WideFields, HoldTheRationalSolutions) {
  for_seeds(24, [](Random& random) {
    const FieldPointer field = wide_field(random);
    const Form form = random.form(*rationals(), random.between(3, 5), 5);
    Problem problem{rationals(), form, Inequality{ten_to(4)}, ten_to(30)};
    if (random.one_in(2)) {
      problem.right = Value{form(random.point(*rationals(), 300))};
      if (problem.is_degenerate()) return;
    }
    const Answer rational = solve(problem);
    problem.field = field;
    SCOPED_TRACE(testing::Message() << problem);
    const Answer answer = solve(problem);
    const auto is_rational = [](const Point& p) { return p.x.is_rational() && p.y.is_rational(); };
    std::vector<Point> among;
    std::ranges::copy_if(answer.solutions, std::back_inserter(among), is_rational);
    EXPECT_EQ(among, rational.solutions);
    EXPECT_EQ(test::checked(certify(problem, {{"X", "Y"}, "t"})).answer.solutions,
              answer.solutions);
  });
}

TEST(WideFields, HoldPlantedSolutions) {
  for_seeds(24, [](Random& random) {
    const FieldPointer field = wide_field(random);
    const Change change = Change::random(*rationals(), random, random.between(0, 12));
    const Form form = change.apply(random.form(*rationals(), 3, 4));
    const Point small = random.point(*rationals(), random.pick<long>({30, 1000, 30'000}));
    check_through(field, random, form, change.apply(small));
  });
}

}  // namespace
}  // namespace relthue::test
