/// @file
/// Work as a rehearsal predicts it: the search itself, on a sample of its lattices, cells and
/// points. So it sees dense sublattices, lines, and how many points pass the filter.
#pragma once

#include "solver/cells/plan.hpp"

namespace relthue::solver::cells {

struct Rehearsal {
  Work work;
  /// For an inequality, an estimate of the number of solutions in the cells that are searched,
  double solutions = 0;
  double solutions_error = 0;  ///< and its standard deviation, from above.
};

/// It takes about `seconds`. Nothing if that is too short for a sample to mean anything.
/// @param symmetry  The plan's, or none.
[[nodiscard]] std::optional<Rehearsal> rehearse(const equation::Problem& problem,
                                                const Frame& frame, const Plan& plan,
                                                const Symmetry& symmetry, double seconds,
                                                const std::stop_token& stop);

}  // namespace relthue::solver::cells
