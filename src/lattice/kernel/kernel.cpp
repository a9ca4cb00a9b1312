#include "lattice/kernel/kernel.hpp"

#include <algorithm>

#include "base/stop.hpp"

namespace relthue::lattice {
namespace {

/// How far one Lehmer step lifts a column, in bits.
constexpr long step_bits = 42;
/// Longer lifts are halved.
constexpr long recursion_bits = 12 * step_bits;
/// LLL's delta. Steps that another will follow save swaps with a looser one, in low ranks.
constexpr double lovasz = 0.75;
constexpr double loose_lovasz = 0.5;
constexpr long loose_rank = 8;
/// The precision that truncation keeps, relative to the shortest row.
constexpr long guard_bits = 28;
/// A step that loses more bits than this is followed by another before the next lift.
constexpr long working_loss = 48;
/// The same at the very end of a reduction.
constexpr long final_loss = 24;
/// A gap between rows that exceeds a lift by this much stays open through it.
constexpr long open_gap = 64;
/// Narrowing gaps by fewer bits than this does not repay converting the rows.
constexpr long least_boost = 4 * digit_bits;

long most(const std::vector<long>& values) {
  return *std::max_element(values.begin(), values.end());
}

/// Multiplies the columns by as much of their lifts as `amount` allows, and keeps the rest.
void advance(DigitMatrix& columns, std::vector<long>& lifts, long amount) {
  for (std::size_t j = 0; j < lifts.size(); ++j) {
    const long part = std::min(lifts[j], amount);
    columns[j].exponent += part;
    lifts[j] -= part;
  }
}

/// What is dropped here stays negligible through the remaining lifts.
void truncate(DigitMatrix& columns, const std::vector<long>& lifts, long shortest) {
  for (std::size_t j = 0; j < lifts.size(); ++j) {
    columns[j].truncate(shortest - guard_bits - lifts[j]);
  }
}

}  // namespace

long Kernel::shortest_row(std::span<const DigitColumn> columns) {
  leading_.assign(columns);
  return *std::min_element(leading_.exponents.begin(), leading_.exponents.end());
}

std::optional<Gaps> Kernel::gaps_wider_than(long bits, std::span<const DigitColumn> columns) {
  const auto is_wide = [&](const DigitColumn& column) {
    return std::ssize(column.digits) * digit_bits > (bits + least_boost) * column.rows;
  };
  if (std::ranges::none_of(columns, is_wide)) return std::nullopt;
  leading_.assign(columns);
  if (leading_.has_zero_row) return std::nullopt;
  Gaps gaps;
  gaps.close(leading_.exponents, bits);
  if (gaps.boosts[0] < least_boost) return std::nullopt;
  return gaps;
}

/// Takes Lehmer steps until one can be trusted.
bool Kernel::settle(DigitMatrix& columns, DigitMatrix& transform, Stage stage) {
  const long tolerated_loss = stage == Stage::finish ? final_loss : working_loss;
  const bool loose = stage == Stage::within_lift && columns[0].rows <= loose_rank;
  long steps_left = 32;
  for (const DigitColumn& column : columns) steps_left += 4 * std::ssize(column.digits);
  for (; steps_left > 0; --steps_left) {
    throw_if_stopped();
    leading_.assign(columns);
    if (leading_.has_zero_row) return false;
    step_.run(leading_, loose ? loose_lovasz : lovasz);
    const bool trusted = step_.finished() && step_.lost_bits() <= tolerated_loss;
    if (!trusted || stage != Stage::end_of_lift) step_.apply(columns);
    if (transform.empty()) {
      transform = step_.transform();
    } else {
      step_.apply(transform);
    }
    if (trusted) return true;
  }
  return false;
}

bool Kernel::lift_by_steps(DigitMatrix& columns, std::vector<long> lifts, DigitMatrix& transform) {
  for (long steps = (most(lifts) + step_bits - 1) / step_bits; steps > 0; --steps) {
    advance(columns, lifts, (most(lifts) + steps - 1) / steps);
    if (steps == 1) return settle(columns, transform, Stage::end_of_lift);
    if (!settle(columns, transform, Stage::within_lift)) return false;
    truncate(columns, lifts, step_.shortest());
  }
  return true;
}

/// Uses up the columns. @pre They are reduced and truncated for the lifts. `transform` is empty.
bool Kernel::lift(DigitMatrix& columns, std::vector<long> lifts, DigitMatrix& transform) {
  // Otherwise every step would pay for the whole of a gap, which is quadratic in its bits.
  const std::optional<Gaps> gaps = gaps_wider_than(most(lifts) + open_gap, columns);
  if (!gaps) return lift_by_halves(columns, std::move(lifts), transform);
  columns = gaps->boosted(columns);
  truncate(columns, lifts, shortest_row(columns));
  if (!lift_by_halves(columns, std::move(lifts), transform)) return false;
  if (!transform.empty()) transform = gaps->without_boosts(transform);
  return true;
}

bool Kernel::lift_by_halves(DigitMatrix& columns, std::vector<long> lifts, DigitMatrix& transform) {
  if (most(lifts) <= recursion_bits) return lift_by_steps(columns, std::move(lifts), transform);
  const long half = (most(lifts) / step_bits + 1) / 2 * step_bits;
  const long shortest = shortest_row(columns);
  DigitMatrix head;
  std::vector<long> first_lifts;
  for (std::size_t j = 0; j < lifts.size(); ++j) {
    first_lifts.push_back(std::min(lifts[j], half));
    head.push_back(columns[j].truncated(shortest - guard_bits - first_lifts[j]));
  }
  DigitMatrix first;
  if (!lift(head, std::move(first_lifts), first)) return false;
  multiply(first, columns, step_.instructions());
  advance(columns, lifts, half);
  truncate(columns, lifts, shortest_row(columns));
  DigitMatrix second;
  if (!lift(columns, std::move(lifts), second)) return false;
  multiply(second, first, step_.instructions());
  transform = std::move(first);
  return true;
}

std::optional<DigitMatrix> Kernel::reduce(std::span<const DigitColumn> columns,
                                          std::vector<long> lifts) {
  const long least = *std::min_element(lifts.begin(), lifts.end());
  DigitMatrix head(columns.begin(), columns.end());
  for (std::size_t j = 0; j < lifts.size(); ++j) {
    lifts[j] -= least;
    head[j].exponent -= lifts[j];
  }
  truncate(head, lifts, shortest_row(head));
  DigitMatrix transform;
  if (!lift(head, std::move(lifts), transform)) return std::nullopt;
  if (transform.empty()) return identity_digits(columns[0].rows);
  return transform;
}

std::optional<DigitMatrix> Kernel::reduce(DigitMatrix& columns) {
  std::vector<long> lifts;
  for (DigitColumn& column : columns) {
    lifts.push_back(column.top());
    column.exponent -= lifts.back();
  }
  DigitMatrix transform;
  if (!settle(columns, transform, Stage::finish)) return std::nullopt;
  for (std::size_t j = 0; j < lifts.size(); ++j) columns[j].exponent += lifts[j];
  std::optional<DigitMatrix> lifted = reduce(columns, std::move(lifts));
  if (!lifted) return std::nullopt;
  multiply(*lifted, columns, step_.instructions());
  multiply(*lifted, transform, step_.instructions());
  if (!settle(columns, transform, Stage::finish)) return std::nullopt;
  return transform;
}

}  // namespace relthue::lattice
