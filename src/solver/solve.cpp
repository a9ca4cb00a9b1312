#include "solver/solve.hpp"

#include "equation/line.hpp"
#include "solver/cells/search.hpp"
#include "solver/rational/solve.hpp"

namespace relthue::solver {
namespace {

using equation::Answer;
using equation::Relation;

/// The answer when F can only be 0. Proof: docs/method.md, "Degenerate equations".
std::optional<Answer> solve_trivially(const equation::Problem& problem) {
  if (problem.relation == Relation::unit) return std::nullopt;
  const bool negative = problem.is_inequality() && problem.right.coefficient(0).sign() < 0;
  if (!negative && !problem.right.is_zero()) return std::nullopt;
  if (negative || problem.relation == Relation::less_than) return Answer{{}, {}, true};

  Answer answer{{{}}, equation::zero_lines(*problem.field, problem.form), true};
  if (!problem.is_inequality() && !answer.lines.empty()) {
    throw Error(ErrorKind::bad_input,
                "this equation has infinitely many solutions: the form has a root in the field, so "
                "it is 0 on a whole line. To have such lines named, ask for |F| <= 0");
  }
  return answer;
}

}  // namespace

Answer solve(const equation::Problem& problem, const Settings& settings) {
  if (std::optional<Answer> answer = solve_trivially(problem)) {
    if (settings.explanation != nullptr) {
      settings.explanation->text = "No search is needed: the right side allows no value but 0.\n";
    }
    return std::move(*answer);
  }
  if (settings.log == nullptr && settings.explanation == nullptr) {
    if (auto answer = rational::try_solve(problem, settings.control)) {
      return std::move(*answer);
    }
  }
  return cells::search(problem, settings);
}

}  // namespace relthue::solver
