/// @file
/// The one shape to which every problem is brought. Proof: docs/proofs/cells.md, "The frame".
#pragma once

#include <vector>

#include "equation/problem.hpp"

namespace relthue::check {

/// Wanted are the points with |Y| <= top and 0 < prod |X - alpha_j Y|^(e_j) <= k at every place.
/// The vectors have one entry for each place, in the field's order.
struct Frame {
  Form form;                           ///< F(X, Y + shear * X).
  std::vector<field::Factor> factors;  ///< Squarefree. They give the alpha_j and e_j.
  std::vector<Magnitude> k;
  std::vector<Magnitude> least;  ///< The product is at least this, which may be 0.
  std::vector<Magnitude> top;
  bool rescaled = false;  ///< Then each solution's line holds a wanted point.
};

/// With `unbounded` the frame holds all solutions with F != 0, otherwise those below the bound.
/// Rejects if there is no such frame. @pre The problem can have a solution with F != 0.
[[nodiscard]] Frame derive_frame(const Problem& problem, long shear, bool unbounded);

}  // namespace relthue::check
