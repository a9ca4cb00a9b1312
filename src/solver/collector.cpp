#include "solver/collector.hpp"

#include <fmt/core.h>

#include <atomic>
#include <mutex>
#include <optional>
#include <set>
#include <string>

#include "base/limits.hpp"
#include "base/stop.hpp"
#include "certificate/proof_log.hpp"
#include "field/unit_group.hpp"
#include "solver/lines/line.hpp"
#include "solver/lines/multiples.hpp"

namespace relthue::solver {
namespace {

using equation::Point;
using field::Element;

/// A value that the first thread to need it computes.
template <class Value>
class Lazy {
 public:
  template <class Compute>
  const Value& get(const Compute& compute) {
    const std::scoped_lock lock(mutex_);
    if (!value_) value_.emplace(compute());
    return *value_;
  }

 private:
  std::mutex mutex_;
  std::optional<Value> value_;
};

}  // namespace

void throw_too_many_solutions(const equation::Problem& problem, std::optional<double> predicted) {
  const std::string count =
      predicted ? fmt::format("there are predicted to be {:.2g} solutions, past the limit of {}",
                              *predicted, limits::solutions)
                : fmt::format("there are more than {} solutions", limits::solutions);
  const char* smaller = problem.unit() ? "bound" : "right side or bound";
  throw Error(ErrorKind::limit, fmt::format("{}; a smaller {} would help", count, smaller));
}

struct Collector::State {
  State(const equation::Problem& asked, bool covers_all, std::stop_token token)
      : problem(asked), field(*asked.field), unbounded(covers_all), stop(std::move(token)) {}

  const field::UnitGroup& units() {
    return lazy_units.get([&] { return field::UnitGroup::of(field, problem.form.degree()); });
  }

  /// @pre The point is a solution.
  void keep(Point point) {
    if (!is_below_bound(problem, point)) {
      beyond_bound = true;
      return;
    }
    const std::scoped_lock lock(mutex);
    solutions.insert(std::move(point));
    if (std::ssize(solutions) > limits::solutions) throw_too_many_solutions(problem);
  }

  /// Whether the line is seen for the first time.
  bool remember(const Point& line) {
    const std::scoped_lock lock(mutex);
    return lines.insert(line).second;
  }

  void write(certificate::ProofLog& log) {
    if (problem.unit() && field.places() > 1) log.units(units().units());
    if (!problem.inequality()) return;
    for (const Point& line : lines) {
      throw_if_stopped(stop);
      log.line(Multiples(problem, line, unbounded).basis());
    }
  }

  const equation::Problem& problem;
  const field::NumberField& field;
  const bool unbounded;
  const std::stop_token stop;
  Lazy<LineSieve> sieve;
  Lazy<field::UnitGroup> lazy_units;
  std::atomic<bool> beyond_bound = false;
  std::mutex mutex;  ///< Guards the two sets.
  std::set<Point> solutions;
  std::set<Point> lines;  ///< Those that passed the sieve, as `line_through` gives them.
};

Collector::Collector(const equation::Problem& problem, bool unbounded, std::stop_token stop)
    : state_(std::make_unique<State>(problem, unbounded, std::move(stop))) {}

Collector::~Collector() = default;

void Collector::add_point(const Point& point) {
  State& state = *state_;
  const equation::Problem& problem = state.problem;
  throw_if_stopped(state.stop);
  const Element value = problem.form(point);
  if (value.is_zero()) return;
  const bool solves = satisfies(problem, value);
  const bool sign_matters = problem.value() && problem.form.degree() % 2 == 1;
  const bool negative_solves = sign_matters ? satisfies(problem, -value) : solves;
  if (!solves && !negative_solves) return;
  if (!point.x.is_integral() || !point.y.is_integral()) return;
  if (problem.unit()) return add_line(point);
  if (solves) state.keep(point);
  if (negative_solves) state.keep(-point);
}

void Collector::add_line(const Point& point) {
  State& state = *state_;
  const equation::Problem& problem = state.problem;
  throw_if_stopped(state.stop);
  if (problem.is_degenerate()) return;
  if (!state.sieve.get([&] { return LineSieve(problem); }).admits(point)) return;
  if (!state.remember(line_through(point))) return;
  if (!problem.inequality()) {
    const UnitSource units = [&]() -> const field::UnitGroup& { return state.units(); };
    for (Point& found : solutions_on_line(problem, point, units)) state.keep(std::move(found));
  } else {
    const Multiples multiples(problem, point, state.unbounded);
    const double count = multiples.solutions_among(multiples.predicted_points());
    if (count > 1.5 * limits::solutions) throw_too_many_solutions(problem, count);
    multiples.for_each([&](const Point& p) { add_point(p); });
  }
}

equation::Answer Collector::finish(certificate::ProofLog* log) {
  State& state = *state_;
  const equation::Problem& problem = state.problem;
  if (log != nullptr) state.write(*log);
  equation::Answer answer;
  answer.complete = state.unbounded && !state.beyond_bound;
  if (satisfies(problem, Element())) {
    state.keep({});
    if (problem.inequality()) answer.lines = zero_lines(state.field, problem.form);
  }
  answer.solutions.reserve(state.solutions.size());
  while (!state.solutions.empty()) {
    answer.solutions.push_back(std::move(state.solutions.extract(state.solutions.begin()).value()));
  }
  sort_points(answer.solutions);
  return answer;
}

}  // namespace relthue::solver
