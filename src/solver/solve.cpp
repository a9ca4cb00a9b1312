#include "solver/solve.hpp"

#include "base/call_guard.hpp"
#include "solver/cells/search.hpp"
#include "solver/gaal/gaal.hpp"
#include "solver/rational/solve.hpp"
#include "solver/strategy.hpp"

namespace relthue::solver {
namespace {

/// Proof: docs/proofs/cells.md, "Degenerate equations".
Answer solve_degenerate(const Problem& problem) {
  if (!satisfies(problem, Element())) return {{}, {}, true};
  Answer answer{{{}}, zero_lines(*problem.field, problem.form), true};
  if (!problem.inequality() && !answer.lines.empty()) {
    throw Error(ErrorKind::bad_input,
                "this equation has infinitely many solutions: the form has a root in the field, so "
                "it is 0 on a whole line. To have such lines named, ask for |F| <= 0");
  }
  return answer;
}

}  // namespace

Answer solve(const Problem& problem, const Settings& settings) {
  const CallGuard guard(settings.control.stop);
  const auto [algorithm, reason] = choose_strategy(problem, settings);
  if (algorithm == Algorithm::gaal) return gaal::solve(problem, settings);
  if (algorithm == Algorithm::none) {
    if (settings.explanation != nullptr) {
      settings.explanation->text = "No search is needed: " + std::string(reason) + ".\n";
    }
    return solve_degenerate(problem);
  }
  if (algorithm == Algorithm::continued_fractions) {
    if (auto answer = rational::try_solve(problem, settings.control)) return std::move(*answer);
  }
  return cells::search(problem, settings);
}

}  // namespace relthue::solver
