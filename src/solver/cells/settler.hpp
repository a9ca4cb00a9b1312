/// @file
/// Finds the points of cells. Proof: docs/proofs/cells.md, "Settling a cell".
#pragma once

#include "solver/cells/cell_lattice.hpp"
#include "solver/cells/point_filter.hpp"
#include "solver/cells/tally.hpp"
#include "solver/collector.hpp"

namespace relthue::solver::cells {

/// What all cells of one lattice share.
struct LatticeWork {
  const PlannedLattice& sublattice;
  const Settings& settings;
  Collector& collector;
  Tally& tally;
};

/// Serves the cells of one choice of roots.
class Settler {
 public:
  Settler(const LatticeWork& work, std::vector<long> roots);

  /// Hands every wanted point of the cell to the collector, but for parts that need another root.
  void settle(const Cell& cell) { settle(cell, true); }
  /// Hands the last counts to the tally. Returns those parts, which the caller must settle.
  [[nodiscard]] std::vector<Cell> finish();

 private:
  void settle(const Cell& cell, bool may_widen);
  void split(const Cell& cell, const Step& step);
  void enumerate(const Cell& cell, std::span<const Box> boxes, const lattice::Ellipsoid& ellipsoid);
  void collect(const Point& sheared, bool as_line);
  void spend(double seconds);
  void count(const Cell& cell, const char* kind, long& counter);

  const LatticeWork& work_;
  const Planner& planner_;
  const Frame& frame_;
  certificate::ProofLog* log_;
  CellLattice lattice_;
  std::optional<PointFilter> filter_;
  std::vector<Cell> deferred_;
  Counts counts_;
};

}  // namespace relthue::solver::cells
