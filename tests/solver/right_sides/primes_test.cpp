#include <gtest/gtest.h>

#include <numeric>

#include "field/unit_group.hpp"
#include "relthue/error.hpp"
#include "solver/sublattices.hpp"
#include "support/random.hpp"

namespace relthue::test {
namespace {

using arith::IntegerMatrix;
using field::Effort;
using field::prime_divisors;
using field::PrimeIdeal;
using field::UnitGroup;
using Integers = std::vector<Integer>;

Integer prime_after(const Integer& n) {
  Integer p;
  fmpz_nextprime(p.get(), n.get(), 0);
  return p;
}

TEST(PrimeDivisors, SmallNumbersAndPowers) {
  EXPECT_EQ(prime_divisors(-1).primes, Integers{});
  EXPECT_EQ(prime_divisors(-360, Effort::small_primes).primes, (Integers{2, 3, 5}));
  const auto found = prime_divisors(ten_to(90) * power(Integer(1000003), 12), Effort::small_primes);
  EXPECT_EQ(found.primes, (Integers{2, 5, 1000003}));
  EXPECT_EQ(found.rest, 1);
}

TEST(PrimeDivisors, MoreEffortFindsMore) {
  const Integers primes{1000003, prime_after(ten_to(18)), prime_after(ten_to(21))};
  const Integer n = primes[0] * primes[1] * primes[2];
  EXPECT_EQ(prime_divisors(n, Effort::small_primes).rest, n);
  EXPECT_EQ(prime_divisors(n, Effort::moderate).rest, primes[1] * primes[2]);
  EXPECT_EQ(prime_divisors(n).primes, primes);
  EXPECT_EQ(prime_divisors(n, Effort::full, std::stop_source().get_token()).primes, primes);
}

TEST(PrimeDivisors, CurvesSplitWhatIsTooLargeToSieve) {
  const Integers primes{prime_after(ten_to(12)), prime_after(ten_to(70))};
  const std::stop_source source;
  EXPECT_EQ(prime_divisors(primes[0] * primes[1], Effort::full, source.get_token()).primes, primes);
}

TEST(PrimeDivisors, AHugeNumberIsLeftAlone) {
  const Integer huge = power(Integer(10007), 12'000) * power(Integer(10009), 12'001);
  const auto found = prime_divisors(huge * 6);
  EXPECT_EQ(found.primes, (Integers{2, 3}));
  EXPECT_EQ(found.rest, huge);
}

TEST(PrimeDivisors, Stops) {
  const std::stop_source source;
  source.request_stop();
  const Integer hard = prime_after(ten_to(40)) * prime_after(ten_to(45));
  EXPECT_THROW((void)prime_divisors(hard, Effort::full, source.get_token()), Error);
}

TEST(PrimeDivisors, PseudoprimesAreNotPrime) {
  EXPECT_FALSE(field::is_proved_prime(Integer::parse("3317044064679887385961981")));
  EXPECT_FALSE(field::is_proved_prime(1));
  EXPECT_TRUE(field::is_proved_prime(power(Integer(2), 127) - 1));
}

std::vector<FieldPointer> fields() {
  // The last two: 2 divides the index of every generator, and a polynomial that is not monic.
  return {rationals(),
          make_field({5, 0, 1}),
          make_field({-5, 0, 1}),
          make_field({-10, 0, 1}),
          make_field({-8, -2, -1, 1}),
          make_field({2, 1, 3})};
}

TEST(PrimeIdeal, MultiplyToTheirPrime) {
  for (const FieldPointer& field : fields()) {
    for (const long p : {2, 3, 5, 23}) {
      const auto ideals = PrimeIdeal::above(*field, p);
      long degree = 0;
      for (const PrimeIdeal& ideal : ideals) {
        degree += ideal.residue_degree() * ideal.valuation(Element(p));
        for (const PrimeIdeal& other : ideals) {
          EXPECT_EQ(other.valuation(ideal.uniformizer()), &other == &ideal ? 1 : 0);
        }
      }
      EXPECT_EQ(degree, field->degree());
    }
  }
}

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
  const std::vector<FieldPointer> all = fields();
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
    for (const auto& cover : solver::covers(*field, form, mu, Effort::small_primes, {})) {
      expect_covered(*field, point, cover);
    }
  }
}

/// For each cover, the indices of its pieces in ascending order.
std::vector<Integers> indices(const FieldPointer& field, const Form& form, const Element& mu) {
  std::vector<Integers> result;
  for (const auto& cover : solver::covers(*field, form, mu, Effort::full, {})) {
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

TEST(Units, RootsOfUnity) {
  EXPECT_EQ(roots_of_unity(*rationals()).size(), 2);
  EXPECT_EQ(roots_of_unity(*make_field({3, 0, 1})).size(), 6);
  EXPECT_EQ(roots_of_unity(*make_field({1, 0, -1, 0, 1})).size(), 12);
}

TEST(Units, AreAdequateExactlyIfTheirIndexIsPrimeToTheExponent) {
  const FieldPointer field = make_field({-2, 0, 1});
  for (long index = 0; index <= 6; ++index) {
    const std::vector units{-power(element(*field, {1, 1}), index)};
    for (long n = 2; n <= 10; ++n) {
      EXPECT_EQ(UnitGroup::from(*field, units, n).has_value(), std::gcd(index, n) == 1)
          << index << n;
    }
  }
  EXPECT_FALSE(UnitGroup::from(*field, std::vector{element(*field, {3, 1})}, 3));
  EXPECT_FALSE(UnitGroup::from(*field, {}, 3));
}

TEST(Units, RootsAreFoundUpToAUnit) {
  Random random(1);
  for (const FieldPointer& field : {make_field({-94, 0, 1}), make_field({1, 0, 0, 0, 1}),
                                    make_field({1, -2, -1, 1}), make_field({1, 0, 1})}) {
    for (const long n : {3, 4, 6, 8}) {
      const UnitGroup group = UnitGroup::of(*field, n);
      const Element b = Rational(1, 3) * random.nonzero(*field, 9);
      Element a = power(b, n) * random.pick(roots_of_unity(*field));
      for (const Element& u : group.units()) a = a * power(u, random.between(0, n));
      const Element root = group.root_up_to_unit(a).value_or(Element());
      EXPECT_TRUE((root / b).is_unit());
      EXPECT_FALSE(group.root_up_to_unit(Rational(11) * a));
    }
  }
}

TEST(Units, APowerOfAnIdealThatIsNotPrincipalHasNoRoot) {
  EXPECT_FALSE(UnitGroup::of(*make_field({5, 0, 1}), 2).root_up_to_unit(Element(2)));
}

}  // namespace
}  // namespace relthue::test
