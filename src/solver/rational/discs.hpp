/// @file
/// The roots of an integer polynomial, isolated in doubles.
/// Proof: docs/proofs/rationals.md, "Discs".
#pragma once

#include <complex>
#include <optional>
#include <span>
#include <vector>

#include "arith/integer.hpp"

namespace relthue::solver::rational {

/// Coefficients, constant term first.
using Coefficients = std::span<const Integer>;

/// Holds one root of f.
struct Disc {
  std::complex<double> centre;
  double radius = 0;
  /// The distance to the nearest other centre: over 256 n times the sum of the two radii.
  double separation = 0;
  /// Within 1 per cent of |f'| at the root.
  double slope = 0;
  /// Roughly the sum of the sizes of the terms of f at the root.
  double terms = 0;

  /// If so the root is real. Otherwise it is at least Im(centre) - radius > 0 above the axis.
  [[nodiscard]] bool is_real() const { return centre.imag() <= 2 * radius; }
};

/// A disc for each real root and each root above the axis. Nothing if doubles do not suffice, as
/// for a repeated root. @pre The first and the last coefficient are not 0, and the degree is >= 2.
[[nodiscard]] std::optional<std::vector<Disc>> isolate_roots(Coefficients f);

}  // namespace relthue::solver::rational
