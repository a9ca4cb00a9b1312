#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <set>

#include "lattice/reduce.hpp"
#include "lattice/short_vectors.hpp"
#include "relthue/error.hpp"

namespace relthue::lattice {
namespace {

using arith::Integer;
using arith::IntegerMatrix;
using Random = std::mt19937_64;

Integer random_integer(Random& random, long bits) {
  Integer result;
  for (long left = bits; left > 0; left -= 32) {
    const long part = std::min(left, 32L);
    // Runs of zeros and ones provoke carries.
    const auto word = random() % 4 == 0 ? -(random() % 2) : random();
    result = result * (1L << part) + static_cast<long>(word % (1UL << part));
  }
  return random() % 2 == 0 ? result : -result;
}

IntegerMatrix random_matrix(Random& random, long rows, long columns, long bits) {
  IntegerMatrix result(rows, columns);
  for (long i = 0; i < rows; ++i) {
    for (long j = 0; j < columns; ++j) result.set(i, j, random_integer(random, bits));
  }
  return result;
}

/// The identity, with large random columns after it.
IntegerMatrix knapsack(Random& random, long rank, long columns, long bits) {
  IntegerMatrix result(rank, rank + columns);
  for (long i = 0; i < rank; ++i) {
    result.set(i, i, 1);
    for (long j = 0; j < columns; ++j) result.set(i, rank + j, random_integer(random, bits));
  }
  return result;
}

double log_length_product(const IntegerMatrix& rows) {
  double sum = 0;
  for (long i = 0; i < rows.rows(); ++i) {
    Integer square;
    for (const Integer& entry : rows.row(i)) square += entry * entry;
    sum += approximate_log2(square) / 2;
  }
  return sum;
}

/// The kernel itself, with no fallback, must be near FLINT, whose delta is larger, on both paths.
void expect_reduces(const IntegerMatrix& rows) {
  const double oracle = log_length_product(flint_reducing_transform(rows) * rows);
  for (const Instructions instructions : {Instructions::portable, Instructions::fastest}) {
    DigitMatrix columns = to_digits(rows);
    const auto digits = Kernel(instructions).reduce(columns);
    if (!digits) FAIL() << "the kernel gave up";
    const IntegerMatrix transform = to_integers(*digits);
    EXPECT_TRUE(abs(determinant(transform)) == 1);
    EXPECT_TRUE(to_integers(columns) == transform * rows);
    EXPECT_LT(log_length_product(transform * rows),
              oracle + 0.5 + rows.rows() * rows.rows() / 25.0);
  }
}

TEST(Digits, ProductsAreExact) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const long rank = 1 + random() % 13;
    const long most = round % 10 == 0 ? 3000 : 240;
    const IntegerMatrix a = random_matrix(random, rank, rank, random() % most);
    const IntegerMatrix b = random_matrix(random, rank, 3, random() % most);
    for (const Instructions instructions : {Instructions::portable, Instructions::fastest}) {
      DigitMatrix product = to_digits(b);
      multiply(to_digits(a), product, instructions);
      ASSERT_TRUE(to_integers(product) == a * b) << round;
    }
  }
}

/// The largest digits, and the largest halves of digits, in as many terms as each path takes.
TEST(Digits, SumsDoNotOverflow) {
  constexpr Digit least = -(Digit{1} << 57);
  for (const auto& [rank, width] : {std::pair{12L, 4L}, {4L, 12L}, {64L, 23L}}) {
    for (const Digit digit : {least, -least - 1, least + (1L << 28), -least - (1L << 28) - 1}) {
      const DigitMatrix a(rank, {rank, 0, std::vector<Digit>(rank * width, digit)});
      DigitMatrix product{a[0]};
      const IntegerMatrix expected = to_integers(a) * to_integers(product);
      multiply(a, product);
      ASSERT_TRUE(to_integers(product) == expected) << rank << " " << digit;
    }
  }
}

TEST(Digits, ResidueOfTheDeterminant) {
  Random random(2);
  const IntegerMatrix unimodular = flint_reducing_transform(knapsack(random, 5, 1, 700));
  EXPECT_TRUE(has_unit_residue(to_digits(unimodular)));
  for (const long index : {0L, 2L, 3L, -7L, (1L << 57) + 1}) {
    IntegerMatrix diagonal = IntegerMatrix::identity(5);
    diagonal.set(3, 3, index);
    EXPECT_FALSE(has_unit_residue(to_digits(unimodular * diagonal * unimodular))) << index;
  }
}

TEST(Kernel, ReducesKnapsacks) {
  Random random(3);
  for (const long rank : {2, 3, 4, 6, 8, 12, 14}) {
    for (const long bits : {10, 300, 1500}) {
      SCOPED_TRACE(testing::Message() << rank << " " << bits);
      expect_reduces(knapsack(random, rank, rank > 3 ? 2 : 1, bits));
    }
  }
  expect_reduces(knapsack(random, 4, 2, 9000));
}

TEST(Kernel, ReducesLatticesWithVeryShortVectors) {
  Random random(4);
  for (int round = 0; round < 30; ++round) {
    SCOPED_TRACE(round);
    const long rank = 2 + round % 7;
    IntegerMatrix rows = knapsack(random, rank, 1, 1200);
    const IntegerMatrix mix = flint_reducing_transform(knapsack(random, rank, 1, 20 * round));
    for (long i = 0; i < rank / 2; ++i) rows.set(i, rank, random_integer(random, 30 * i));
    expect_reduces(mix * rows);
  }
}

/// The gaps are far wider than the parts into which a lift is cut, so they are closed for each.
TEST(Kernel, ReducesAcrossWideGaps) {
  Random random(8);
  for (int round = 0; round < 20; ++round) {
    SCOPED_TRACE(round);
    const long rank = 2 + round % 5;
    IntegerMatrix rows = knapsack(random, rank, 1 + round % 2, 9000);
    for (long i = 0; i + 1 < rank; i += 1 + round % 3) {
      for (long j = rank; j < rows.columns(); ++j) rows.set(i, j, random_integer(random, 700 * i));
    }
    expect_reduces(rows);
  }
}

TEST(Kernel, ReducesHermiteBases) {
  Random random(5);
  for (long rank = 2; rank < 9; ++rank) {
    expect_reduces(hermite_basis(random_matrix(random, rank, rank, 150)));
  }
}

using Vector = std::vector<long>;

/// Every z in a cube with |z * rows|^2 <= radius^2, up to sign.
std::set<Vector> short_by_direct_search(const IntegerMatrix& rows, long radius, long side) {
  std::set<Vector> found;
  for (long code = 0; code < std::lround(std::pow(2 * side + 1, rows.rows())); ++code) {
    arith::IntegerVector z;
    for (long i = 0, rest = code; i < rows.rows(); ++i, rest /= 2 * side + 1) {
      z.emplace_back(rest % (2 * side + 1) - side);
    }
    Vector point;
    long square = 0;
    for (const Integer& entry : combine_rows(z, rows)) {
      point.push_back(fmpz_get_si(entry.get()));
      square += point.back() * point.back();
    }
    if (square <= radius * radius && point > Vector(point.size())) found.insert(point);
  }
  return found;
}

RealRows divided(const IntegerMatrix& rows, long radius) {
  return [=](long precision) {
    arith::BallMatrix result(rows);
    arb_mat_scalar_div_si(result.get(), result.get(), radius, precision);
    return result;
  };
}

TEST(ShortVectors, MissNoneEvenOnTheBoundary) {
  Random random(6);
  for (int round = 0; round < 20; ++round) {
    const IntegerMatrix rows = knapsack(random, 3, 1, 2);
    const IntegerMatrix skew = flint_reducing_transform(knapsack(random, 3, 1, 60 * round)) * rows;
    const long radius = 3 + round % 5;
    std::set<Vector> found;
    for_each_short_vector(divided(skew, radius), 1e6, [&](const arith::IntegerVector& z) {
      Vector point;
      for (const Integer& x : combine_rows(z, skew)) point.push_back(fmpz_get_si(x.get()));
      if (point < Vector(point.size())) {
        for (long& x : point) x = -x;
      }
      EXPECT_TRUE(found.insert(point).second);
    });
    EXPECT_EQ(found, short_by_direct_search(rows, radius, radius)) << round;
  }
}

TEST(ShortVectors, RefuseTooMany) {
  const RealRows rows = divided(IntegerMatrix::identity(3), 1000);
  EXPECT_THROW(for_each_short_vector(rows, 1e6, [](const auto&) {}), Error);
}

TEST(CarriedBasis, KernelAndFallbackFindTheSamePoints) {
  Random random(7);
  const RealRows rows = divided(knapsack(random, 4, 1, 3000), 3);
  CarriedBasis with_kernel(rows, {});
  CarriedBasis with_flint(rows, {});
  const auto count = [](const Ellipsoid& ellipsoid) {
    long points = 0;
    ellipsoid.enumerate([&](const auto&) { ++points; });
    return points;
  };
  for (const long bits : {0, 30, 500, 200, 700, 10}) {
    std::vector<Scale> scales(4, {0.75, -bits});
    scales.push_back({1, 3 * bits - 3003});
    const long points = count(with_kernel.move_to(scales));
    EXPECT_GT(points, 100);
    EXPECT_EQ(points, count(with_flint.move_with_flint(scales))) << bits;
  }
}

TEST(Ellipsoid, RefusesRowsThatAreNearlyDependent) {
  EXPECT_TRUE(Ellipsoid::certify({2, 2, {1, 0, 1, 0.5}, {0, 0}}).has_value());
  EXPECT_FALSE(Ellipsoid::certify({2, 2, {1, 0, 1, 1e-5}, {0, 0}}).has_value());
}

}  // namespace
}  // namespace relthue::lattice
