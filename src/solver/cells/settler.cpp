#include "solver/cells/settler.hpp"

#include "certificate/proof_log.hpp"
#include "solver/cells/costs.hpp"

namespace relthue::solver::cells {
namespace {

/// Predicted work after which counts go to the tally.
constexpr double tally_seconds = 0.005;

/// Adds the time of its life to a sum, if there is one.
class Stopwatch {
 public:
  explicit Stopwatch(double* sum) : sum_(sum) {
    if (sum_ != nullptr) start_ = Clock::now();
  }
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() {
    if (sum_ != nullptr) *sum_ += seconds_since(start_);
  }

 private:
  double* sum_;
  Clock::time_point start_;
};

}  // namespace

Settler::Settler(const LatticeWork& work, std::vector<long> roots)
    : work_(work),
      planner_(work.sublattice.planner),
      frame_(planner_.frame()),
      log_(work.settings.log),
      lattice_(work.sublattice, std::move(roots), work.settings.tamper) {
  counts_.groups = 1;
}

void Settler::collect(const Point& sheared, bool as_line) {
  const Point point = frame_.unsheared(sheared);
  const auto add = as_line ? &Collector::add_line : &Collector::add_point;
  (work_.collector.*add)(point);
  for (const Point& image : planner_.symmetry().images(point)) (work_.collector.*add)(image);
}

void Settler::spend(double seconds) {
  counts_.predicted_seconds += seconds;
  if (counts_.predicted_seconds > tally_seconds) work_.tally.add(counts_);
}

void Settler::count(const Cell& cell, const char* kind, long& counter) {
  ++counter;
  if (work_.settings.explanation == nullptr) return;
  CellOutline& outline = counts_.outlines.emplace_back(CellOutline{kind, {}, {}});
  for (const Range& range : cell.ranges) {
    outline.lower.push_back(to_decimal(range.lower));
    outline.upper.push_back(to_decimal(range.upper));
  }
}

std::vector<Cell> Settler::finish() {
  counts_.precision = lattice_.precision();
  work_.tally.add(counts_);
  return std::move(deferred_);
}

void Settler::split(const Cell& cell, const Step& step) {
  std::vector<Cell> parts = planner_.parts(cell, step);
  if (step.kind == Step::Kind::cut) {
    if (log_ != nullptr) log_->cut(step.place, step.level);
    for (const Cell& part : parts) settle(part, false);
  } else {
    if (log_ != nullptr) log_->defer(step.place);
    std::ranges::move(parts, std::back_inserter(deferred_));
  }
}

void Settler::enumerate(const Cell& cell, std::span<const Box> boxes,
                        const lattice::Ellipsoid& ellipsoid) {
  const double per_visit = visit_seconds(frame_);
  const double per_substitution = substitution_seconds(frame_, planner_.symmetry());
  if (const double seconds = ellipsoid.predicted_points() * per_visit; seconds > tally_seconds) {
    work_.tally.foresee(seconds);
  }
  const Stopwatch watch(work_.settings.explanation ? &counts_.enumeration_seconds : nullptr);
  if (!filter_) filter_.emplace(frame_, lattice_.roots(), work_.sublattice.field.degree());
  PointFilter& filter = *filter_;
  filter.aim(cell, boxes);
  IntegerMatrix basis;
  ellipsoid.enumerate([&](const auto& point) {
    ++counts_.points;
    spend(per_visit);
    if (!filter.may_be_wanted(point)) return;
    ++counts_.substituted;
    spend(per_substitution);
    if (basis.rows() == 0) basis = lattice_.basis();
    const IntegerVector factors(point.factors.begin(), point.factors.end());
    collect(lattice_.point_of(combine_rows(factors, basis)), frame_.rescaled);
  });
}

void Settler::settle(const Cell& cell, bool may_widen) {
  const Verdict verdict = [&] {
    const Stopwatch watch(work_.settings.explanation ? &counts_.reduction_seconds : nullptr);
    return lattice_.examine(cell, may_widen);
  }();
  if (!verdict.ellipsoid) return log_ != nullptr ? log_->empty() : void();
  spend(verdict.reduction_seconds);
  if (verdict.kind == Verdict::Kind::split) return split(cell, verdict.step);

  const long rows = verdict.ellipsoid->active_rows();
  const bool is_line = verdict.kind == Verdict::Kind::line;
  if (log_ != nullptr) log_->basis(verdict.boxes, lattice_.basis(), is_line ? rows : 0);
  if (is_line) {
    collect(lattice_.point_of(lattice_.basis().row(0)), true);
    return count(cell, "line", counts_.lines);
  }
  if (rows == 0) return count(cell, "empty", counts_.empty);
  enumerate(cell, verdict.boxes, *verdict.ellipsoid);
  count(cell, "enumerated", counts_.enumerated);
}

}  // namespace relthue::solver::cells
