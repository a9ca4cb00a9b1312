#include "output/theorem.hpp"

#include <fmt/core.h>

namespace relthue::output {
namespace {

std::string opening(const Result& result, const EquationFacts& facts) {
  if (facts.is_unit()) {
    return facts.over_rationals ? "Up to sign, the" : "Up to scaling by units, the";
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

std::string range(const Result& result, const EquationFacts& facts, Typeset typeset) {
  if (result.status == Status::complete) return "of any size";
  const std::string& y = result.unknowns[1];
  if (facts.over_rationals) return "with " + typeset(fmt::format("|{}| < {}", y, result.bound));
  if (!facts.is_unit()) {
    return "with " + typeset(fmt::format("house({}) < {}", y, result.bound));
  }
  const std::string bound =
      fmt::format("|{}| < {}*|{}|^(1/{})", y, result.bound, facts.form, facts.degree);
  return "with " + typeset(bound) + " at every infinite place";
}

}  // namespace

std::string theorem(const Result& result, const EquationFacts& facts, Typeset typeset) {
  std::string subject = typeset(result.equation);
  std::string ring = "integers " + typeset(result.unknowns[0] + ", " + result.unknowns[1]);
  if (!facts.over_rationals) {
    ring += fmt::format(" of {}, where {},", typeset("Q(" + result.generator + ")"),
                        typeset(result.field + " = 0"));
    if (facts.is_inequality()) subject += " (at every infinite place)";
  }
  return fmt::format("{} {} {} has {} in {} {}.", opening(result, facts),
                     facts.is_inequality() ? "inequality" : "equation", subject,
                     count(result.solutions.size()), ring, range(result, facts, typeset));
}

}  // namespace relthue::output
