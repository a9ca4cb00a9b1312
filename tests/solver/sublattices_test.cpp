#include <gtest/gtest.h>

#include "solver/sublattices.hpp"
#include "support/random.hpp"

namespace relthue::test {
namespace {

using arith::IntegerMatrix;
using field::Effort;
using Integers = std::vector<Integer>;

bool lies_in(const IntegerMatrix& rows, const IntegerMatrix& lattice) {
  IntegerMatrix both(rows.rows() + lattice.rows(), lattice.columns());
  fmpz_mat_concat_vertical(both.get(), rows.get(), lattice.get());
  return hermite_basis(both) == hermite_basis(lattice);
}

void expect_covered(const NumberField& field, const Point& point, const solver::Cover& cover) {
  IntegerMatrix row(1, 2 * field.degree());
  row.set_row(0, coordinates(field, point));
  EXPECT_TRUE(std::ranges::any_of(cover.pieces, [&](const auto& p) { return lies_in(row, p); }));
  for (const IntegerMatrix& a : cover.pieces) {
    for (const IntegerMatrix& b : cover.pieces) EXPECT_EQ(lies_in(a, b), &a == &b);
  }
}

TEST(Covers, HoldPlantedPointsAndNoPieceHoldsAnother) {
  const std::vector<FieldPointer> all = awkward_fields();
  for (long seed = 0; seed < 150 * number_from_environment("RELTHUE_SEEDS", 1); ++seed) {
    Random random(seed);
    const FieldPointer field = random.pick(all);
    const Form linear{{random.nonzero(*field, 2), random.integer(*field, 2)}};
    Form form = random.form(*field, random.between(1, 3), 3);
    for (long i = random.between(0, 2); i > 0; --i) form = product(form, linear);
    form = form.substitute(point_of(random.between(1, 4), 0),
                           point_of(0, Rational(1, random.between(1, 3))));
    const Point point = random.nonzero(*field, 3) * random.point(*field, 8);
    const Element mu = form(point);
    if (mu.is_zero()) continue;
    SCOPED_TRACE(testing::Message() << (Problem{field, form, Value{mu}, 1}) << point);
    for (const auto& cover : solver::covers(*field, form, mu, Effort::small_primes)) {
      expect_covered(*field, point, cover);
    }
  }
}

/// For each cover, the indices of its pieces in ascending order.
std::vector<Integers> indices(const FieldPointer& field, const Form& form, const Element& mu) {
  std::vector<Integers> result;
  for (const auto& cover : solver::covers(*field, form, mu, Effort::full)) {
    Integers& found = result.emplace_back();
    for (const IntegerMatrix& piece : cover.pieces) found.push_back(abs(determinant(piece)));
    std::ranges::sort(found);
  }
  return result;
}

TEST(Covers, AreTheLeavesOfTheDescent) {
  using Indices = std::vector<Integers>;
  const Form cubic = form_of({1, 0, 0, -2});
  EXPECT_EQ(indices(rationals(), cubic, Element(3125)), (Indices{{625, 3125}}));
  EXPECT_EQ(indices(rationals(), cubic, Element(8 * 343)), (Indices{{4}, {49}}));
  EXPECT_EQ(indices(rationals(), form_of({7, 0, 0, 14}), Element(7)), Indices{});
  EXPECT_EQ(indices(rationals(), form_of({1, 0, 0, 8}), Element(8)), (Indices{{2}}));
}

TEST(Covers, HaveNoPieceWhereAPrimeExcludesAllPoints) {
  const std::vector<Integers> none{{}};
  const Form cubic = form_of({1, 0, 0, -2});
  EXPECT_EQ(indices(rationals(), cubic, Element(5 * 7)), none);
  EXPECT_EQ(indices(rationals(), cubic, Element(Rational(5, 3))), none);
  const FieldPointer field = make_field({5, 0, 1});
  EXPECT_EQ(indices(field, {{Element(2), {}, {}, element(*field, {1, 1})}}, Element(1)), none);
}

}  // namespace
}  // namespace relthue::test
