/// @file
/// The paper's lattice for one linear form, as H varies.
#pragma once

#include "lattice/carried_basis.hpp"
#include "solver/gaal/constants.hpp"

namespace relthue::solver::gaal {

/// Refers to its constants and form, which must outlive it.
class FormLattice {
 public:
  /// Lower bounds for lengths in the lattice.
  struct Lengths {
    Magnitude first;     ///< Of the first vector of a reduced basis.
    Magnitude shortest;  ///< Of every vector but 0.
    long bits;           ///< The precision that proved them.
  };

  FormLattice(const Constants& constants, const LinearForm& form);

  /// Proof: docs/proofs/gaal.md, "Reduction".
  [[nodiscard]] Lengths lengths(const Integer& h);
  /// Holds, as combinations of `basis()`, each point with low <= A <= high at which the form is as
  /// small as Theorem 2 says. Proof: docs/proofs/gaal.md, "Ellipsoids".
  [[nodiscard]] lattice::Ellipsoid ellipsoid(const Integer& low, const Integer& high);
  /// The coordinates of the points of the latest reduced basis.
  [[nodiscard]] IntegerMatrix basis() const { return carried_.basis(); }

 private:
  /// Scales the coordinates by one factor and the form by another.
  lattice::Ellipsoid reduce(const Magnitude& coordinates, const Magnitude& form);

  const Constants& constants_;
  const LinearForm& form_;
  lattice::CarriedBasis carried_;
};

}  // namespace relthue::solver::gaal
