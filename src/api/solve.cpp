#include "relthue/solve.hpp"

#include <cmath>

#include "base/atomic_file.hpp"
#include "base/call_guard.hpp"
#include "base/clock.hpp"
#include "base/stop.hpp"
#include "certificate/writer.hpp"
#include "input/read.hpp"
#include "output/write.hpp"
#include "solver/solve.hpp"

namespace relthue {
namespace {

std::vector<std::vector<double>> heights(const NumberField& field, const Answer& answer) {
  constexpr long precision = 30;  // Bits: the heights are for pictures.
  std::vector<std::vector<double>> result;
  for (const Point& point : answer.solutions) {
    std::vector<double>& by_place = result.emplace_back();
    for (long place = 0; place < field.places(); ++place) {
      const Magnitude size = magnitude(point.y.at(place, precision));
      by_place.push_back(size.approximate_log2() * std::log10(2.0));
    }
  }
  return result;
}

Answer search_and_certify(const Problem& problem, const Names& names, solver::Settings settings,
                          const std::string& path) {
  if (settings.method == Method::gaal) {
    throw Error(ErrorKind::bad_input, "only the method cells writes a certificate, not gaal");
  }
  AtomicFile file(path);
  certificate::Writer writer([&](std::string_view line) { file.write(line); }, problem, names);
  settings.log = &writer;
  Answer answer = solver::solve(problem, settings);
  writer.finish(answer);
  throw_if_stopped();
  file.commit();
  return answer;
}

}  // namespace

Result solve(const Equation& equation, const Options& options) {
  const CallGuard guard(options.control.stop);
  const auto start = Clock::now();
  throw_if_stopped();
  const input::EquationText text(equation.text, equation.field);
  const Rational bound = input::read_bound(options.bound);
  const Problem problem = text.problem(text.field(), bound);

  solver::Explanation explanation;
  const solver::Settings settings = {.control = guard.adopt(options.control),
                                     .explanation = options.explain ? &explanation : nullptr,
                                     .method = options.method};
  const Answer answer =
      options.certificate.empty()
          ? solver::solve(problem, settings)
          : search_and_certify(problem, text.names(), settings, options.certificate);

  Result result = output::describe(problem, answer, text.names());
  result.method = options.method;
  result.explanation = std::move(explanation.text);
  result.cells = std::move(explanation.cells);
  if (options.explain) result.heights = heights(*problem.field, answer);
  result.seconds = seconds_since(start);
  return result;
}

}  // namespace relthue
