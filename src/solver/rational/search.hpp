/// @file
/// The lines on which a form can be small, by Pethő's method. Proof: docs/proofs/rationals.md.
#pragma once

#include <functional>
#include <optional>

#include "relthue/control.hpp"
#include "solver/rational/discs.hpp"

namespace relthue::solver::rational {

/// The inequality |G(X, Y)| <= limit, where G(x, 1) = f(x) has degree at least 3.
struct Region {
  Coefficients f;
  std::span<const Disc> discs;
  Integer limit;  ///< Positive.
  /// Only Y <= 2^height_bits is wanted. It may be left out if f has no real root.
  std::optional<long> height_bits;
};

using Visitor = std::function<void(const Integer& x, const Integer& y)>;

/// Visits every primitive point of the region with Y > 0, perhaps twice, and some other points
/// with Y > 0. False if it gives up, as it does at once when the region is too large.
[[nodiscard]] bool visit_primitive_points(const Region& region, const Visitor& visit,
                                          const Control& control);

}  // namespace relthue::solver::rational
