#include "solver/cells/plan.hpp"

#include <algorithm>
#include <cmath>

#include "base/stop.hpp"
#include "base/work_limit.hpp"
#include "solver/cells/estimate.hpp"

namespace relthue::solver::cells {
namespace {

using equation::Relation;

constexpr long quick_breadth = 32;
constexpr long careful_breadth = 2048;
/// A sample is widened while it costs little beside the work that it predicts.
constexpr double seconds_per_breadth = 3e-4;
/// Less enumeration than this is not worth factoring for.
constexpr double factoring_seconds = 4e-4;
/// Less work than this is not worth finding the automorphisms for, past quadratic fields.
constexpr double symmetry_seconds = 0.01;
/// A search with no bound is preferred if it takes no longer than this, or than twice the other.
constexpr double completeness_seconds = 0.25;

/// A cover with what estimates need of it.
struct Candidate {
  Cover cover;
  double log_count;
  double log_index;  ///< Of the harmonic mean of the pieces' indices.
};

Candidate measure(Cover cover) {
  std::vector<double> indices;
  for (const arith::IntegerMatrix& piece : cover.pieces) {
    indices.push_back(approximate_log2(determinant(piece)));
  }
  const double least = *std::min_element(indices.begin(), indices.end());
  double sum = 0;
  for (const double index : indices) sum += std::exp2(least - index);
  const double log_count = std::log2(static_cast<double>(indices.size()));
  return {std::move(cover), log_count, least + log_count - std::log2(sum)};
}

class Chooser {
 public:
  Chooser(const equation::Problem& problem, const Frame& frame, const std::stop_token& stop)
      : problem_(problem), frame_(frame), stop_(stop) {}

  Plan plan_for(const std::vector<Level>& tops, bool may_use_symmetry) {
    Plan plan{tops == frame_.unbounded_tops, tops, {}, {}};
    log_count_ = 0;
    log_index_ = 0;
    Estimate work = predict(plan, 0, 0, quick_breadth);
    if (const auto effort = factoring_effort(work)) work = add_covers(plan, *effort, work);
    work = sharpened(plan, work);
    const bool worth_symmetry = problem_.field->degree() == 2 || work.seconds() > symmetry_seconds;
    if (may_use_symmetry && worth_symmetry && plan.covers.empty()) {
      plan.symmetry = Symmetry(problem_);
      if (plan.symmetry.order() > 1) work = sharpened(plan, predict(plan, 0, 0, quick_breadth));
    }
    plan.cells = work.cells;
    plan.seconds = work.seconds() - (plan.covers.empty() ? 0 : work.heavy_seconds);
    plan.seconds = std::max(plan.seconds, work.reduction_seconds);
    mostly_enumeration_ = plan.seconds > 2 * work.reduction_seconds;
    return plan;
  }

  [[nodiscard]] bool mostly_enumeration() const { return mostly_enumeration_; }

 private:
  [[nodiscard]] Estimate predict(const Plan& plan, double log_count, double log_index,
                                 long breadth) const {
    throw_if_stopped(stop_);
    const double log_covolume = approximate_log2(problem_.field->discriminant()) + log_index;

    const Planner planner(frame_, log_covolume, plan.symmetry);
    const Estimate one = estimate(planner, plan.tops, breadth);
    const auto m = static_cast<double>(problem_.field->degree());
    const double set_up = log_index == 0 ? 0 : 6e-5 * m * m;
    const double count = std::exp2(log_count);
    return {count * one.cells, count * (one.reduction_seconds + set_up),
            count * one.enumeration_seconds, count * one.heavy_seconds};
  }

  [[nodiscard]] Estimate sharpened(const Plan& plan, Estimate work) const {
    for (long breadth = 4 * quick_breadth; breadth <= careful_breadth; breadth *= 4) {
      if (work.seconds() < seconds_per_breadth * static_cast<double>(breadth)) break;
      work = predict(plan, log_count_, log_index_, breadth);
    }
    return work;
  }

  [[nodiscard]] std::optional<field::Effort> factoring_effort(const Estimate& work) const {
    if (problem_.relation != Relation::equal && problem_.relation != Relation::equal_up_to_sign) {
      return std::nullopt;
    }
    // Over other fields than Q, prime ideals need PARI to be started.
    const double least = factoring_seconds * (problem_.field->degree() == 1 ? 1 : 10);
    if (work.enumeration_seconds < least) return std::nullopt;
    if (work.enumeration_seconds < 0.02) return field::Effort::small_primes;
    return work.enumeration_seconds < 5 ? field::Effort::moderate : field::Effort::full;
  }

  /// Takes the covers that gain most for their pieces first, and each only if it saves time.
  Estimate add_covers(Plan& plan, field::Effort effort, Estimate work) {
    std::vector<Candidate> candidates;
    for (Cover& cover : covers(*problem_.field, frame_.form, problem_.right, effort, stop_)) {
      if (cover.pieces.empty()) {
        plan.covers = {std::move(cover)};
        return {};
      }
      candidates.push_back(measure(std::move(cover)));
    }
    const auto gain = [](const Candidate& c) { return c.log_index / (c.log_count + 1e-3); };
    std::stable_sort(candidates.begin(), candidates.end(),
                     [&](const Candidate& a, const Candidate& b) { return gain(a) > gain(b); });
    for (Candidate& candidate : candidates) {
      const double log_count = log_count_ + candidate.log_count;
      const double log_index = log_index_ + candidate.log_index;
      const Estimate with = predict(plan, log_count, log_index, quick_breadth);
      // While enumeration rules, the noise of a small sample must not decide.
      const bool thins = work.enumeration_seconds > 20 * with.reduction_seconds &&
                         candidate.log_index > candidate.log_count + 0.5;
      if (!thins && with.seconds() >= work.seconds()) continue;
      work = with;
      log_count_ = log_count;
      log_index_ = log_index;
      plan.covers.push_back(std::move(candidate.cover));
    }
    return work;
  }

  const equation::Problem& problem_;
  const Frame& frame_;
  const std::stop_token& stop_;
  double log_count_ = 0;  ///< Of the pieces that are chosen so far.
  double log_index_ = 0;
  bool mostly_enumeration_ = false;
};

const char* advice(bool mostly_enumeration) {
  return mostly_enumeration
             ? "Too many points lie near the origin. A smaller right side would help, or one that "
               "can be factored, or a bound small enough to exclude most of them"
             : "It needs too many cells. A smaller bound would help, or a field of lower degree";
}

}  // namespace

Plan make_plan(const equation::Problem& problem, const Frame& frame, bool may_use_symmetry,
               const Control& control) {
  Chooser chooser(problem, frame, control.stop);
  Plan plan = chooser.plan_for(frame.tops, may_use_symmetry);
  require_within_limit(plan.seconds, control, advice(chooser.mostly_enumeration()));
  if (plan.unbounded || frame.unbounded_tops.empty()) return plan;
  Plan complete = chooser.plan_for(frame.unbounded_tops, may_use_symmetry);
  return complete.seconds <= std::max(completeness_seconds, 2 * plan.seconds) ? complete : plan;
}

}  // namespace relthue::solver::cells
