#include "lattice/kernel/gaps.hpp"

#include <algorithm>
#include <numeric>

namespace relthue::lattice {

void Gaps::keep(long rank) {
  order.resize(rank);
  std::iota(order.begin(), order.end(), 0);
  boosts.assign(rank, 0);
}

void Gaps::close(std::span<const long> exponents, long allowed) {
  keep(std::ssize(exponents));
  std::stable_sort(order.begin(), order.end(),
                   [&](long a, long b) { return exponents[a] < exponents[b]; });
  for (long i = std::ssize(order) - 2; i >= 0; --i) {
    const long gap = exponents[order[i + 1]] - exponents[order[i]];
    boosts[i] = boosts[i + 1] + std::max(0L, gap - allowed);
  }
}

DigitMatrix Gaps::boosted(std::span<const DigitColumn> columns) const {
  IntegerMatrix rows = to_integers(columns);
  for (long i = 0; i < rows.rows(); ++i) {
    for (long j = 0; j < rows.columns(); ++j) {
      fmpz_mul_2exp(rows.entry(order[i], j), rows.entry(order[i], j), boosts[i]);
    }
  }
  DigitMatrix result = to_digits(rows);
  for (std::size_t j = 0; j < result.size(); ++j) result[j].exponent = columns[j].exponent;
  return result;
}

DigitMatrix Gaps::without_boosts(std::span<const DigitColumn> transform) const {
  const IntegerMatrix given = to_integers(transform);
  const long rank = given.rows();
  IntegerMatrix result(rank, rank);
  for (long i = 0; i < rank; ++i) {
    for (long j = 0; j < rank && boosts[j] >= boosts[i]; ++j) {
      fmpz_mul_2exp(result.entry(i, order[j]), given.entry(i, order[j]), boosts[j] - boosts[i]);
    }
  }
  return to_digits(result);
}

}  // namespace relthue::lattice
