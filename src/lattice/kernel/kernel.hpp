/// @file
/// The lattice kernel: reduction by Lehmer steps, recursive like a half-gcd. It only proposes.
/// docs/proofs/kernel.md explains it.
#pragma once

#include <optional>

#include "lattice/kernel/word_step.hpp"

namespace relthue::lattice {

/// Both functions return a unimodular T for which T * columns is nearly LLL-reduced, or nothing if
/// the kernel gives up. A row is size-reduced against a far shorter one only until that no longer
/// matters to its length. A kernel keeps its buffers from one call to the next.
class Kernel {
 public:
  explicit Kernel(Instructions instructions = Instructions::fastest) : step_(instructions) {}

  /// For any independent rows. It is fastest where they are skew only because some columns are
  /// far larger than others. The columns become T * columns, or are used up.
  [[nodiscard]] std::optional<DigitMatrix> reduce(DigitMatrix& columns);
  /// For rows that were reduced before column j was multiplied by 2^lifts[j].
  [[nodiscard]] std::optional<DigitMatrix> reduce(std::span<const DigitColumn> columns,
                                                  std::vector<long> lifts);

 private:
  enum class Stage {
    within_lift,  ///< Another step will follow.
    end_of_lift,  ///< Only the transform is wanted, so the columns are used up.
    finish,       ///< The columns are wanted too, and more precisely reduced.
  };

  bool settle(DigitMatrix& columns, DigitMatrix& transform, Stage stage);
  bool lift(DigitMatrix& columns, std::vector<long> lifts, DigitMatrix& transform);
  bool lift_by_halves(DigitMatrix& columns, std::vector<long> lifts, DigitMatrix& transform);
  bool lift_by_steps(DigitMatrix& columns, std::vector<long> lifts, DigitMatrix& transform);
  [[nodiscard]] long shortest_row(std::span<const DigitColumn> columns);
  [[nodiscard]] std::optional<Gaps> gaps_wider_than(long bits,
                                                    std::span<const DigitColumn> columns);

  LeadingRows leading_;
  WordStep step_;
};

}  // namespace relthue::lattice
