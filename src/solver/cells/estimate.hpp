/// @file
/// Work as the volumes of cells predict it. That is quick, but blind to dense sublattices.
#pragma once

#include "solver/cells/costs.hpp"
#include "solver/cells/planner.hpp"

namespace relthue::solver::cells {

struct Estimate : Work {
  /// The part of the enumeration in cells of a heavy root, whose points are mostly on one line.
  double heavy_seconds = 0;
};

/// Walks a sample of the cells below the tops, of at most `breadth` cells at each depth.
[[nodiscard]] Estimate estimate(const Planner& planner, std::span<const Level> tops, long breadth);

}  // namespace relthue::solver::cells
