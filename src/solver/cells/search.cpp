#include "solver/cells/search.hpp"

#include "base/workers.hpp"
#include "certificate/proof_log.hpp"
#include "lattice/reduce.hpp"
#include "solver/cells/forecast.hpp"
#include "solver/cells/group.hpp"

namespace relthue::solver::cells {
namespace {

/// Less predicted work than this does not repay starting threads.
constexpr double threading_seconds = 0.004;

void log_frame(const NumberField& field, const Frame& frame, const Plan& plan,
               certificate::ProofLog& log) {
  // Past Mahler's bound for the distance between the roots of the field's polynomial.
  const long precision = 64 + (field.degree() + 1) * (field.polynomial().height_bits() + 16);
  const Element generator = field.generator();
  std::vector<certificate::PlaceSketch> sketches;
  for (long v = 0; v < field.places(); ++v) {
    const Place& place = frame.places[v];
    certificate::PlaceSketch& sketch = sketches.emplace_back();
    sketch.generator = midpoint(generator.at(v, precision));
    for (long i = 0; i < place.choices(); ++i) {
      sketch.roots.push_back(midpoint(place.roots().isolated(i)));
    }
    sketch.centre = place.rough_centre(no_root);
    sketch.top = plan.tops[v];
  }
  log.frame(frame.shear, plan.unbounded, sketches);
  for (const Cover& cover : plan.covers) log.prime(cover.ideal, cover.pieces);
}

struct LatticeWalk {
  const NumberField& field;
  const Frame& frame;
  const Plan& plan;
  const Settings& settings;
  const Workers& workers;
  Collector& collector;
  Tally& tally;

  /// Searches the intersections of `lattice` with the pieces of the covers from `next` on.
  void refine(const IntegerMatrix& lattice, std::size_t next) const {
    if (next == plan.covers.size()) {
      return walk(next == 0 ? lattice : lattice::reducing_transform(lattice) * lattice);
    }
    const std::vector<IntegerMatrix>& pieces = plan.covers[next].pieces;
    workers.for_each(pieces.size(), [&](std::size_t i) {
      refine(next == 0 ? pieces[i] : intersection(lattice, pieces[i]), next + 1);
    });
  }

  /// Settles the groups with no root, then those with one, and so on.
  void walk(const IntegerMatrix& lattice) const {
    if (settings.log != nullptr) settings.log->lattice(lattice);
    const PlannedLattice sublattice(field, frame, plan.symmetry, lattice);
    const LatticeWork work{sublattice, settings, collector, tally};
    std::vector<RootChoice> groups{RootChoice(field.places(), no_root)};
    while (!groups.empty()) {
      std::set<RootChoice> next;
      std::mutex mutex;
      workers.for_each(groups.size(), [&](std::size_t i) {
        std::set<RootChoice> found = settle_group(work, plan.tops, groups[i]);
        const std::lock_guard lock(mutex);
        next.merge(found);
      });
      groups.assign(next.begin(), next.end());
    }
  }
};

}  // namespace

Answer search(const Problem& problem, const Settings& settings) {
  const NumberField& field = *problem.field;
  const Control& control = settings.control;
  StageTimes times;
  auto lap = [start = Clock::now()]() mutable {
    return seconds_since(std::exchange(start, Clock::now()));
  };

  const Frame frame = make_frame(problem);
  times.frame = lap();
  const Plan plan = make_plan(problem, frame, settings.log == nullptr, control);
  Forecast forecast(problem, frame, plan);
  const Prediction first = forecast.first();
  const bool alone = settings.log != nullptr || first.seconds < threading_seconds;
  const Workers workers(alone ? 1 : control.threads);
  WorkMeter meter(control, workers.count(), [&](double least) { return forecast.revised(least); });
  meter.expect(first);
  times.plan = lap();

  if (settings.log != nullptr) log_frame(field, frame, plan, *settings.log);
  Collector collector(problem, plan.unbounded);
  Tally tally(meter);
  LatticeWalk{field, frame, plan, settings, workers, collector, tally}.refine(
      IntegerMatrix::identity(2 * field.degree()), 0);
  times.search = lap();
  times.predicted_search = meter.predicted_seconds();

  Answer answer = collector.finish(settings.log);
  times.answer = lap();
  if (settings.explanation != nullptr) {
    *settings.explanation = explain(frame, plan, tally.total(), times);
  }
  return answer;
}

}  // namespace relthue::solver::cells
