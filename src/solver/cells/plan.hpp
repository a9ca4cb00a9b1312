/// @file
/// What to search: up to which tops, and in which sublattices. Chosen by predicted work.
#pragma once

#include "relthue/control.hpp"
#include "solver/cells/costs.hpp"
#include "solver/cells/frame.hpp"
#include "solver/cells/symmetry.hpp"
#include "solver/sublattices.hpp"

namespace relthue::solver::cells {

struct Plan {
  bool unbounded = false;
  std::vector<Level> tops;
  std::vector<Cover> covers;  ///< Each choice of one piece from every cover is searched.
  Symmetry symmetry;
  Work work;  ///< Estimated from volumes.
};

/// @param may_use_symmetry  Whether cells may be left to the field's automorphisms.
[[nodiscard]] Plan make_plan(const Problem& problem, const Frame& frame, bool may_use_symmetry,
                             const Control& control);

}  // namespace relthue::solver::cells
