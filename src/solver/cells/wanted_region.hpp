/// @file
/// The part of a cell in which the form is within the frame's bound, for counting the solutions of
/// an inequality. It is in doubles with no margins, so no proof may rest on it.
#pragma once

#include <complex>

#include "lattice/ellipsoid.hpp"
#include "solver/cells/sample.hpp"

namespace relthue::solver::cells {

/// Boxes overlap, but these regions do not: each asks for its own nearest roots.
class WantedRegion {
 public:
  WantedRegion(const Frame& frame, const Cell& cell, std::span<const Box> boxes);

  /// False too where the form is 0.
  [[nodiscard]] bool holds(const lattice::Ellipsoid::Point& point) const;
  /// Its volume over the covolume. It is a product over the places, so few draws at each suffice.
  [[nodiscard]] Count points_by_volume(double log_covolume, long draws, Random& random) const;

 private:
  using Complex = std::complex<double>;
  /// X - alpha Y is 2^bits * (width * x + slope * y), where Y = height * y and X - c Y = width * x.
  struct Factor {
    double bits;
    double width;
    Complex slope;
  };
  struct AtPlace {
    const Place* place;
    long root;
    double least_y;
    double box_bits;   ///< log2 of height * width.
    double most_bits;  ///< log2 k
    std::vector<Factor> factors = {};
  };

  [[nodiscard]] static bool holds(const AtPlace& at, Complex y, Complex x);

  std::vector<AtPlace> places_;
};

}  // namespace relthue::solver::cells
