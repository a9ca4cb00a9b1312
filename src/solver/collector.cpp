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
#include "equation/line.hpp"
#include "field/units.hpp"
#include "solver/multiples.hpp"

namespace relthue::solver {
namespace {

using equation::Point;
using equation::Relation;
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
  const char* smaller = problem.relation == Relation::unit ? "bound" : "right side or bound";
  throw Error(ErrorKind::limit, fmt::format("{}; a smaller {} would help", count, smaller));
}

struct Collector::State {
  State(const equation::Problem& asked, bool covers_all, std::stop_token token)
      : problem(asked), field(*asked.field), unbounded(covers_all), stop(std::move(token)) {}

  std::span<const Element> units() {
    return lazy_units.get([&] { return units_modulo_powers(field, problem.form.degree()); });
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
    if (problem.relation == Relation::unit && field.places() > 1) log.units(units());
    if (!problem.is_inequality()) return;
    for (const Point& line : lines) {
      throw_if_stopped(stop);
      log.line(Multiples(problem, line, unbounded).basis());
    }
  }

  const equation::Problem& problem;
  const field::NumberField& field;
  const bool unbounded;
  const std::stop_token stop;
  Lazy<equation::LineSieve> sieve;
  Lazy<std::vector<Element>> lazy_units;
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
  const Element value = evaluate(state.field, problem.form, point);
  if (value.is_zero()) return;
  const bool solves = satisfies(problem, value);
  const bool sign_matters = problem.relation == Relation::equal && problem.form.degree() % 2 == 1;
  const bool negative_solves = sign_matters ? satisfies(problem, -value) : solves;
  if (!solves && !negative_solves) return;
  if (!state.field.is_integral(point.x) || !state.field.is_integral(point.y)) return;
  if (problem.relation == Relation::unit) return add_line(point);
  if (solves) state.keep(point);
  if (negative_solves) state.keep({-point.x, -point.y});
}

void Collector::add_line(const Point& point) {
  State& state = *state_;
  const equation::Problem& problem = state.problem;
  throw_if_stopped(state.stop);
  if (problem.relation != Relation::unit && problem.right.is_zero()) return;
  if (problem.is_inequality() && problem.right.coefficient(0).sign() < 0) return;
  if (!state.sieve.get([&] { return equation::LineSieve(problem); }).admits(point)) return;
  if (!state.remember(line_through(state.field, point))) return;
  if (!problem.is_inequality()) {
    const equation::UnitSource units = [&] { return state.units(); };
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
    if (problem.is_inequality()) answer.lines = zero_lines(state.field, problem.form);
  }
  answer.solutions.reserve(state.solutions.size());
  while (!state.solutions.empty()) {
    answer.solutions.push_back(std::move(state.solutions.extract(state.solutions.begin()).value()));
  }
  sort_points(answer.solutions);
  return answer;
}

}  // namespace relthue::solver
