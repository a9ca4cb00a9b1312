#include "solver/cells/rehearsal.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/stop.hpp"
#include "equation/line.hpp"
#include "lattice/reduce.hpp"
#include "solver/cells/cell_lattice.hpp"
#include "solver/cells/point_filter.hpp"
#include "solver/cells/sample.hpp"
#include "solver/multiples.hpp"

namespace relthue::solver::cells {
namespace {

using arith::IntegerMatrix;
using equation::Point;

/// A reduction with no neighbour to start from costs so many ordinary ones, and this much more.
constexpr double fresh_reductions = 8;
constexpr double fresh_seconds = 3e-5;
/// Drawing a point costs so many visits.
constexpr double visits_per_draw = 8;
constexpr long least_cells = 8;
constexpr long most_lattices = 256;
/// The planner's cells are sampled so many times more broadly than they are reduced.
constexpr long planning_breadth = 4;
/// No points are drawn from more than this. Visiting them is past any sensible limit.
constexpr double most_drawn_points = 1e14;

/// A number in [0, 1).
double uniform(Random& random) {
  return static_cast<double>(random() - Random::min()) / static_cast<double>(Random::max());
}

/// One intersection of pieces, and the number of those that it stands for. Half of the time each
/// piece is drawn by its density, since the densest intersections hold most of the points.
std::pair<IntegerMatrix, double> draw_lattice(const Plan& plan, long rank, bool by_density,
                                              Random& random) {
  IntegerMatrix lattice = IntegerMatrix::identity(rank);
  if (plan.covers.empty()) return {lattice, 1};
  double even_chance = 1;
  double dense_chance = 1;
  for (const Cover& cover : plan.covers) {
    const std::vector<double> shares = density_shares(cover);
    const double even = 1 / static_cast<double>(shares.size());
    std::size_t i = 0;
    for (double left = uniform(random); i + 1 < shares.size(); ++i) {
      left -= by_density ? shares[i] : even;
      if (left < 0) break;
    }
    even_chance *= even;
    dense_chance *= shares[i];
    lattice = intersection(lattice, cover.pieces[i]);
  }
  return {lattice::reducing_transform(lattice) * lattice, 2 / (even_chance + dense_chance)};
}

class Rehearser {
 public:
  Rehearser(const equation::Problem& problem, const Frame& frame, const Plan& plan,
            double drawing_seconds, const std::stop_token& stop)
      : problem_(problem),
        field_(*problem.field),
        frame_(frame),
        plan_(plan),
        drawing_seconds_(drawing_seconds),
        stop_(stop) {}

  /// Reduces about `cells` cells of a lattice that stands for `weight` lattices, and their parts.
  void walk(const Sublattice& sublattice, double weight, long cells) {
    const Planner& planner = sublattice.planner;
    std::vector<Sample> samples;
    sample_leaves(planner, plan_.tops, planning_breadth * cells, [&](Sample& leaf) {
      const double points = planner.predicted_points(planner.boxes(leaf.cell));
      samples.push_back({std::move(leaf.cell), weight * leaf.weight, points});
    });
    for (bool planned = true; !samples.empty(); planned = false) {
      thin_out(samples, planned ? cells : std::max(cells / 4, least_cells), random_,
               [](const Sample& sample) { return sample.points; });
      std::vector<Sample> parts;
      for (const Sample& sample : samples) settle(sublattice, sample, planned, parts);
      samples = std::move(parts);
    }
  }

  [[nodiscard]] Rehearsal finish() {
    result_.solutions_error = std::sqrt(variance_);
    // The lines that were met give a count of their own, which is too large by at most half.
    if (on_lines_ > result_.solutions) return {result_.work, on_lines_, on_lines_ / 9};
    return result_;
  }

 private:
  void settle(const Sublattice& sublattice, const Sample& sample, bool may_widen,
              std::vector<Sample>& parts) {
    throw_if_stopped(stop_);
    CellLattice lattice(sublattice, sample.cell.roots, stop_);
    const Verdict verdict = lattice.examine(sample.cell, may_widen);
    if (!verdict.ellipsoid) return;
    result_.work.reduction_seconds += sample.weight * verdict.reduction_seconds;
    const double points = std::min(verdict.ellipsoid->predicted_points(), most_points);
    const Planner& planner = sublattice.planner;
    const double per_substitution = substitution_seconds(frame_, planner.symmetry());
    if (verdict.kind == Verdict::Kind::split) {
      for (Cell& part : planner.parts(sample.cell, verdict.step)) {
        // A split removes points about as fast as a logarithm grows.
        const double guess = planner.crowding(part) + std::log2(points);
        parts.push_back({std::move(part), sample.weight, guess});
      }
      return;
    }
    result_.work.cells += sample.weight;
    if (verdict.kind == Verdict::Kind::line) {
      return meet_line(frame_.unsheared(lattice.point_of(lattice.basis().row(0))));
    }
    if (points > most_drawn_points) return visit(sample.weight * points);
    if (points > 0)
      draw_points(sample, lattice, verdict.boxes, *verdict.ellipsoid, per_substitution);
  }

  void visit(double points) {
    result_.work.points += points;
    result_.work.enumeration_seconds += points * visit_seconds(frame_);
  }

  void draw_points(const Sample& sample, const CellLattice& lattice, std::span<const Box> boxes,
                   const lattice::Ellipsoid& ellipsoid, double per_substitution) {
    PointFilter filter(frame_, sample.cell.roots, field_.degree());
    filter.aim(sample.cell, boxes);
    const IntegerMatrix basis = lattice.basis();
    double draws = 0;
    double points = 0;
    double passed = 0;
    double solutions = 0;
    double squares = 0;
    double spent = 0;
    const auto count = [&](const lattice::Ellipsoid::Point& point, double weight) {
      points += weight;
      if (!filter.may_be_wanted(point)) return;
      passed += weight;
      if (!problem_.is_inequality()) return;
      spent += per_substitution;
      const arith::IntegerVector factors(point.factors.begin(), point.factors.end());
      if (!belongs_to(sample.cell, lattice.point_of(combine_rows(factors, basis)))) return;
      solutions += 2 * weight;
      squares += 4 * weight * weight;
    };
    const double per_draw = visits_per_draw * visit_seconds(frame_);
    for (; draws == 0 || (spent < drawing_seconds_ && draws < ellipsoid.predicted_points());
         ++draws) {
      spent += per_draw;
      ellipsoid.draw(random_, count);
    }
    const double weight = sample.weight / draws;
    visit(weight * points);
    result_.work.enumeration_seconds += weight * passed * per_substitution;
    result_.solutions += weight * solutions;
    // From drawing the points, and from drawing the cell.
    variance_ += weight * weight * (squares + solutions * solutions * (1 - 1 / sample.weight));
  }

  /// Whether the point is a solution that no other cell counts. Boxes overlap, but cells do not.
  [[nodiscard]] bool belongs_to(const Cell& cell, const Point& sheared) const {
    const Point point = frame_.unsheared(sheared);
    const field::Element value = evaluate(field_, problem_.form, point);
    if (value.is_zero() || !satisfies(problem_, value) || !is_below_bound(problem_, point)) {
      return false;
    }
    const long precision = 64 + std::lround(frame_.root_bits);
    for (long v = 0; v < field_.places(); ++v) {
      if (cell.roots[v] == no_root) continue;
      const arith::ComplexBall x = field_.embed(sheared.x, v, precision);
      const arith::ComplexBall y = field_.embed(sheared.y, v, precision);
      const auto factor = [&](long root) {
        arith::ComplexBall beta = x;
        acb_submul(beta.get(), frame_.places[v].roots().isolated(root).get(), y.get(), precision);
        return magnitude(beta);
      };
      const arith::Magnitude own = factor(cell.roots[v]);
      for (long root = 0; root < frame_.places[v].choices(); ++root) {
        if (factor(root) < own) return false;
      }
    }
    return true;
  }

  /// Each line is solved once, however many cells meet it. Only an inequality makes that long.
  void meet_line(const Point& point) {
    if (!problem_.is_inequality() || !equation::LineSieve(problem_).admits(point)) return;
    if (!lines_.insert(line_through(field_, point)).second) return;
    const Multiples multiples(problem_, point, plan_.unbounded);
    const double points = std::min(multiples.predicted_points(), most_points);
    result_.work.enumeration_seconds += points * substitution_seconds(frame_, {});
    on_lines_ += multiples.solutions_among(points);
  }

  const equation::Problem& problem_;
  const field::NumberField& field_;
  const Frame& frame_;
  const Plan& plan_;
  double drawing_seconds_;  ///< For each cell.
  const std::stop_token& stop_;
  Random random_;
  Rehearsal result_;
  double variance_ = 0;
  std::set<Point> lines_;
  double on_lines_ = 0;  ///< Solutions.
};

}  // namespace

std::optional<Rehearsal> rehearse(const equation::Problem& problem, const Frame& frame,
                                  const Plan& plan, const Symmetry& symmetry, double seconds,
                                  const std::stop_token& stop) {
  // Half of the time goes to reducing cells, and half to drawing their points.
  const double per_reduction = plan.work.reduction_seconds / std::max(plan.work.cells, 1.0);
  const double per_cell = fresh_seconds + fresh_reductions * per_reduction;
  const auto cells = static_cast<long>(seconds / 2 / per_cell);
  if (cells < least_cells) return std::nullopt;
  const double sharers = std::clamp(plan.work.cells, 1.0, static_cast<double>(cells));
  Rehearser rehearser(problem, frame, plan, seconds / 2 / sharers, stop);

  const long lattices =
      plan.covers.empty() ? 1 : 2 * std::clamp(cells / least_cells / 2, 1L, most_lattices / 2);
  Random random;
  for (long i = 0; i < lattices; ++i) {
    auto [basis, weight] = draw_lattice(plan, 2 * problem.field->degree(), i % 2 == 0, random);
    rehearser.walk(Sublattice(*problem.field, frame, symmetry, std::move(basis)),
                   weight / static_cast<double>(lattices), std::max(cells / lattices, least_cells));
  }
  Rehearsal result = rehearser.finish();
  result.work.set_up_seconds = plan.work.set_up_seconds;
  return result;
}

}  // namespace relthue::solver::cells
