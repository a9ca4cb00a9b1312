#include "output/theorem.hpp"

#include <fmt/core.h>

namespace relthue::output {
namespace {

using Typeset = std::string (*)(const std::string&);

bool is_unit_equation(const Result& result) { return result.equation.ends_with("= unit"); }
bool is_inequality(const Result& result) { return result.equation.starts_with('|'); }

std::string opening(const Result& result) {
  if (is_unit_equation(result)) {
    return is_rational(result) ? "Up to sign, the" : "Up to scaling by units, the";
  }
  if (result.lines.empty()) return "The";
  return fmt::format(
      "Apart from the nonzero points of the {} on which its form is 0, the",
      result.lines.size() == 1 ? "line" : fmt::format("{} lines", result.lines.size()));
}

std::string count(size_t solutions) {
  if (solutions == 0) return "no solution";
  return solutions == 1 ? "exactly one solution" : fmt::format("exactly {} solutions", solutions);
}

/// Read off the last term, which ends in its powers of the unknowns: "- 2*t*x*y^2".
long degree(std::string_view form, const std::array<std::string, 2>& unknowns) {
  long sum = 0;
  for (char before = '*'; before == '*';) {
    const size_t start = form.find_last_of("* -") + 1;
    const std::string_view factor = form.substr(start);
    const std::string_view name = factor.substr(0, factor.find('^'));
    if (name != unknowns[0] && name != unknowns[1]) break;
    sum += name == factor ? 1 : std::stol(std::string(factor.substr(name.size() + 1)));
    before = start > 0 ? form[start - 1] : ' ';
    form = form.substr(0, start - 1);
  }
  return sum;
}

std::string range(const Result& result, Typeset typeset) {
  if (result.status == Status::complete) return "of any size";
  const std::string& y = result.unknowns[1];
  if (is_rational(result)) return "with " + typeset(fmt::format("|{}| < {}", y, result.bound));
  if (!is_unit_equation(result)) {
    return "with " + typeset(fmt::format("house({}) < {}", y, result.bound));
  }
  const std::string form = result.equation.substr(0, result.equation.rfind(" = "));
  const std::string bound =
      fmt::format("|{}| < {}*|{}|^(1/{})", y, result.bound, form, degree(form, result.unknowns));
  return "with " + typeset(bound) + " at every infinite place";
}

}  // namespace

std::string theorem(const Result& result, Typeset typeset) {
  std::string subject = typeset(result.equation);
  std::string ring = "integers " + typeset(result.unknowns[0] + ", " + result.unknowns[1]);
  if (!is_rational(result)) {
    ring += fmt::format(" of {}, where {},", typeset("Q(" + result.generator + ")"),
                        typeset(result.field + " = 0"));
    if (is_inequality(result)) subject += " (at every infinite place)";
  }
  return fmt::format("{} {} {} has {} in {} {}.", opening(result),
                     is_inequality(result) ? "inequality" : "equation", subject,
                     count(result.solutions.size()), ring, range(result, typeset));
}

}  // namespace relthue::output
