#include "sweep/equations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "output/json.hpp"
#include "output/write.hpp"
#include "solver/solve.hpp"
#include "sweep/field_cache.hpp"

namespace relthue::sweeps {
namespace {

bool is_trivial(const equation::Answer& answer) {
  const auto on_an_axis = [](const equation::Point& p) { return p.x.is_zero() || p.y.is_zero(); };
  return std::ranges::all_of(answer.solutions, on_an_axis) &&
         std::ranges::all_of(answer.lines, on_an_axis);
}

std::string answer_text(const equation::Problem& problem, const equation::Answer& answer,
                        std::string_view generator) {
  const auto list = [&](const std::vector<equation::Point>& points) {
    return output::json_solutions(output::solutions_text(points, generator));
  };
  std::string text = R"("status": ")";
  text += output::status_name(answer.complete ? Status::complete : Status::complete_below_bound);
  text += R"(", "solutions": )" + list(answer.solutions);
  if (problem.inequality()) text += R"(, "lines": )" + list(answer.lines);
  return text;
}

}  // namespace

Task equation_task(const Family& family) {
  Grid grid(family.ranges);
  const input::EquationText text(family.equation.text, family.equation.field, grid.parameters());
  const arith::Rational bound = input::read_bound(family.bound);
  const auto fields = std::make_shared<FieldCache>(text, grid.parameters());

  const equation::Names& names = text.names();
  std::string description = fmt::format(
      R"("equation": {}, "field": {}, "unknowns": [{}, {}], "generator": {}, "bound": {}, )"
      R"("nontrivial": {})",
      output::json_string(family.equation.text), output::json_string(family.equation.field),
      output::json_string(names.unknowns[0]), output::json_string(names.unknowns[1]),
      output::json_string(names.generator), output::json_string(output::bound_text(bound)),
      family.nontrivial);
  // No line shows the field's polynomial, so the header says how a list was read.
  if (!names.note.empty()) description += R"(, "note": )" + output::json_string(names.note);

  auto answer = [text, bound, fields, nontrivial = family.nontrivial](
                    input::Values values, const Control& control) -> std::optional<std::string> {
    const equation::Problem problem = text.problem(fields->get(values), bound, values);
    const equation::Answer found = solver::solve(problem, {.control = control});
    if (nontrivial && is_trivial(found)) return std::nullopt;
    return answer_text(problem, found, text.names().generator);
  };
  return {std::move(grid), std::move(description), std::move(answer)};
}

}  // namespace relthue::sweeps
