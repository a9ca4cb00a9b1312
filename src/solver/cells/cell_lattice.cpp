#include "solver/cells/cell_lattice.hpp"

#include <algorithm>
#include <cmath>

#include "solver/cells/costs.hpp"
#include "solver/cells/point_filter.hpp"

namespace relthue::solver::cells {
namespace {

/// Fewer points than this are enumerated even if they are on one line.
constexpr double line_points = 12;
/// A cell with this many times the points that were planned for is made smaller.
constexpr double surprise = 64;

/// weight / 2^(level / 256)
lattice::Scale scale_for(double weight, Level level) {
  int exponent = 0;
  const double mantissa =
      std::frexp(weight * level_value(-level & (levels_per_bit - 1)), &exponent);
  return {mantissa, exponent + (-level >> 8)};
}

}  // namespace

PlannedLattice::PlannedLattice(const NumberField& in_field, const Frame& frame,
                               const Symmetry& symmetry, IntegerMatrix rows)
    : field(in_field),
      basis(std::move(rows)),
      log_covolume(approximate_log2(field.discriminant() * determinant(basis))),
      planner(frame, log_covolume, symmetry) {}

CellLattice::CellLattice(const PlannedLattice& sublattice, std::vector<long> roots,
                         const lattice::Tampering& tamper)
    : sublattice_(sublattice),
      frame_(sublattice.planner.frame()),
      roots_(std::move(roots)),
      basis_([this](long precision) { return images(precision); }, hints(), tamper) {}

/// The columns are Y and then X - c Y at each place, in real and imaginary parts.
BallMatrix CellLattice::images(long precision) const {
  const NumberField& field = sublattice_.field;
  const long m = field.degree();
  precision += sublattice_.basis.max_bits();
  BallMatrix rows(2 * m, 2 * m);
  for (long v = 0; v < field.places(); ++v) {
    const long parts = field.local_degree(v);
    const long column = 2 * field.first_column(v);
    ComplexBall slope = frame_.places[v].centre(roots_[v], precision);
    acb_neg_round(slope.get(), slope.get(), slope.precision = precision);
    for (long k = 0; k < m; ++k) {
      const ComplexBall image = field.basis()[k].at(v, precision);
      rows.set_parts(k, column + parts, parts, image);
      rows.set_parts(m + k, column, parts, image);
      rows.set_parts(m + k, column + parts, parts, image * slope);
    }
  }
  if (fmpz_mat_is_one(sublattice_.basis.get()) != 0) return rows;
  return product(BallMatrix(sublattice_.basis), rows, precision);
}

lattice::Hints CellLattice::hints() const {
  const NumberField& field = sublattice_.field;
  double centre_bits = 0;
  for (long v = 0; v < field.places(); ++v) {
    const ComplexBall centre = frame_.places[v].rough_centre(roots_[v]);
    centre_bits = std::max(centre_bits, magnitude(centre).approximate_log2());
  }
  const long complex_places = field.places() - field.real_places();
  return {
      sublattice_.log_covolume - static_cast<double>(2 * complex_places + 1),
      std::lround(centre_bits) + sublattice_.basis.max_bits() + field.discriminant().bits() / 2};
}

lattice::Ellipsoid CellLattice::reduce_for(std::span<const Box> boxes) {
  std::vector<lattice::Scale> scales;
  scales.reserve(basis_.columns());
  for (std::size_t v = 0; v < boxes.size(); ++v) {
    const long parts = frame_.places[v].local_degree();
    const double weight = coordinate_weight(parts, sublattice_.field.degree());
    scales.insert(scales.end(), parts, scale_for(weight, boxes[v].height));
    scales.insert(scales.end(), parts, scale_for(weight, boxes[v].width));
  }
  return basis_.move_to(scales);
}

Point CellLattice::point_of(const IntegerVector& factors) const {
  return equation::point_at(sublattice_.field, combine_rows(factors, sublattice_.basis));
}

bool CellLattice::are_on_one_line(long rows) const {
  const IntegerMatrix basis = basis_.basis();
  const Point first = point_of(basis.row(0));
  for (long i = 1; i < rows; ++i) {
    if (!on_one_line(first, point_of(basis.row(i)))) return false;
  }
  return true;
}

Verdict CellLattice::examine(const Cell& cell, bool may_widen) {
  const Planner& planner = sublattice_.planner;
  std::vector<Box> boxes = planner.boxes(cell);
  if (boxes.empty()) return {};
  const bool widened = may_widen && planner.widen(cell, boxes);
  lattice::Ellipsoid ellipsoid = reduce_for(boxes);
  const long rows = ellipsoid.active_rows();
  const double points = ellipsoid.predicted_points();
  const double planned = std::max(planner.affordable_points(), planner.predicted_points(boxes));
  const double seconds = reduction_seconds(frame_, boxes, basis_.gap());

  Verdict verdict{Verdict::Kind::points, std::move(boxes), std::move(ellipsoid), {}, seconds};
  if (points > line_points && rows <= sublattice_.field.degree() && are_on_one_line(rows)) {
    verdict.kind = Verdict::Kind::line;
  } else if (points > surprise * planned && widened) {
    verdict = examine(cell, false);
    verdict.reduction_seconds += seconds;
  } else if (points > surprise * planned) {
    verdict.step = planner.extra_step(cell);
    if (verdict.step.kind != Step::Kind::settle) verdict.kind = Verdict::Kind::split;
  }
  return verdict;
}

}  // namespace relthue::solver::cells
