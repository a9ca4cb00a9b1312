/// @file
/// Closing the gaps between rows of very different lengths:
/// docs/proofs/kernel.md, "Very short rows".
#pragma once

#include "lattice/digits.hpp"

namespace relthue::lattice {

/// An order of the rows, and for each position a power of two, its boost, by which to multiply.
struct Gaps {
  std::vector<long> order;   ///< The row at each position.
  std::vector<long> boosts;  ///< They do not increase, and the last is 0.

  /// The rows stay as they are.
  void keep(long rank);
  /// Sorts the rows by their exponents, and narrows every gap between them to `allowed` bits.
  void close(std::span<const long> exponents, long allowed);

  [[nodiscard]] bool has_boosts() const { return boosts[0] != 0; }
  /// The boosted rows, each where it was.
  [[nodiscard]] DigitMatrix boosted(std::span<const DigitColumn> columns) const;
  /// From a transform of the boosted rows to one of the rows themselves. Its row i is for position
  /// i. If no row has crossed a gap it is block triangular, and so stays integral and unimodular.
  [[nodiscard]] DigitMatrix without_boosts(std::span<const DigitColumn> transform) const;
};

}  // namespace relthue::lattice
