/// @file
/// One Lehmer step: LLL in doubles on the leading bits of a basis.
/// docs/proofs/kernel.md explains it.
#pragma once

#include "lattice/digit_product.hpp"
#include "lattice/kernel/gaps.hpp"

namespace relthue::lattice {

/// Keeps its buffers from one step to the next.
class WordStep {
 public:
  explicit WordStep(Instructions instructions) : instructions_(instructions) {}

  [[nodiscard]] Instructions instructions() const { return instructions_; }

  /// Finds a unimodular transform that brings the rows nearer to being reduced.
  /// @pre No row is 0.
  void run(const LeadingRows& rows, double lovasz);

  /// Whether the transformed rows are reduced, as far as the doubles could tell.
  [[nodiscard]] bool finished() const { return finished_; }
  /// About how many of the 53 bits were lost to cancellation.
  [[nodiscard]] long lost_bits() const { return lost_bits_; }
  /// The length of the shortest Gram-Schmidt vector afterwards is about 2 to this power.
  [[nodiscard]] long shortest() const { return shortest_; }

  /// Applies the transform to the rows that `columns` make up.
  void apply(std::span<DigitColumn> columns) const;
  [[nodiscard]] DigitMatrix transform() const;

 private:
  void arrange(const LeadingRows& rows);

  Instructions instructions_;
  Gaps gaps_;
  std::vector<double> work_;
  std::vector<Digit> words_;  ///< Row i: the new row i, in terms of the boosted old rows.
  bool finished_ = false;
  long lost_bits_ = 0;
  long shortest_ = 0;
};

}  // namespace relthue::lattice
