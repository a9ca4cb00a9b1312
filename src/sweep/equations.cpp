#include "sweep/equations.hpp"

#include <algorithm>

#include "output/formats.hpp"
#include "output/write.hpp"
#include "solver/solve.hpp"
#include "sweep/field_cache.hpp"

namespace relthue::sweeps {
namespace {

bool is_trivial(const Answer& answer) {
  const auto on_an_axis = [](const Point& p) { return p.x.is_zero() || p.y.is_zero(); };
  return std::ranges::all_of(answer.solutions, on_an_axis) &&
         std::ranges::all_of(answer.lines, on_an_axis);
}

}  // namespace

Task equation_task(const Family& family) {
  Grid grid(family.ranges);
  const input::EquationText text(family.equation.text, family.equation.field, grid.parameters());
  const Rational bound = input::read_bound(family.bound);
  const auto fields = std::make_shared<FieldCache>(text, grid.parameters());

  const Names& names = text.names();
  output::JsonObject description;
  description.add("equation", family.equation.text).add("field", family.equation.field);
  description.add("unknowns", names.unknowns).add("generator", names.generator);
  description.add("bound", output::bound_text(bound)).add("nontrivial", family.nontrivial);
  // No line shows the field's polynomial, so the header says how a list was read.
  description.add_unless_empty("note", names.note);

  auto answer = [text, bound, fields, nontrivial = family.nontrivial](
                    input::Values values,
                    const Control& control) -> std::optional<output::JsonObject> {
    const Problem problem = text.problem(fields->get(values), bound, values);
    const Answer found = solver::solve(problem, {.control = control});
    if (nontrivial && is_trivial(found)) return std::nullopt;
    const std::string& t = text.names().generator;
    output::JsonObject json;
    json.add("status",
             output::status_name(found.complete ? Status::complete : Status::complete_below_bound));
    json.add("solutions", output::solutions_text(found.solutions, t));
    if (problem.inequality()) json.add("lines", output::solutions_text(found.lines, t));
    return json;
  };
  return {std::move(grid), std::move(description), std::move(answer)};
}

}  // namespace relthue::sweeps
