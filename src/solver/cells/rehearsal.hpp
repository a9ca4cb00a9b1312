/// @file
/// Work as a rehearsal predicts it: the search itself, on a sample of its lattices, cells and
/// points. So it sees dense sublattices, lines, and how many points pass the filter.
#pragma once

#include "solver/cells/plan.hpp"
#include "solver/cells/sample.hpp"

namespace relthue::solver::cells {

struct Rehearsal {
  Work work;
  /// The solutions of an inequality in the cells that are searched, by drawing points. In high rank
  /// too few of those are solutions to count them well.
  Count drawn_solutions;
  /// The same, by volume in the cells that are evenly filled. That is sharper, but too large along
  /// a root in the field, where there is volume that holds no point but those of its line.
  Count measured_solutions;
};

/// It takes about `seconds`. Nothing if that is too short for a sample to mean anything.
/// @param symmetry  The plan's, or none.
[[nodiscard]] std::optional<Rehearsal> rehearse(const Problem& problem, const Frame& frame,
                                                const Plan& plan, const Symmetry& symmetry,
                                                double seconds);

}  // namespace relthue::solver::cells
