#include "generators/derivation.hpp"

#include <fmt/core.h>

#include "base/stop.hpp"
#include "output/write.hpp"
#include "solver/solve.hpp"

namespace relthue::power_bases {
namespace {

std::string outcome(const Problem& problem, const Answer& answer, const Names& names) {
  const std::string& y = names.unknowns[1];
  const std::string bound = output::bound_text(*problem.bound);
  const bool orbits = problem.unit() != nullptr;
  std::string range = orbits ? fmt::format("with |{}| < {}*|F|^(1/{}) at every place", y, bound,
                                           problem.form.degree())
                             : fmt::format("with |{}| < {}", y, bound);
  if (answer.complete) range = "of any size";

  std::string list;
  for (const Solution& solution : output::solutions_text(answer.solutions, names.generator)) {
    list += fmt::format("{}({}, {})", list.empty() ? "" : ", ", solution.x, solution.y);
  }
  return fmt::format("  Solutions ({}, {}){} {}: {}", names.unknowns[0], y,
                     orbits ? " up to units," : "", range, list.empty() ? "none" : list);
}

}  // namespace

std::vector<Point> Derivation::solve(const Problem& problem, const Names& names) {
  throw_if_stopped();
  state(problem, names);
  Answer answer = solver::solve(problem, {.control = control_});
  if (!answer.complete) mark_incomplete();
  explain([&] { return outcome(problem, answer, names); });
  return std::move(answer.solutions);
}

void Derivation::state(const Problem& problem, const Names& names) {
  explain([&] { return "    " + output::equation_text(problem, names); });
}

std::string Derivation::text(const FieldPolynomial& a) const {
  return output::polynomial_text(a, variable_, base_variable_);
}

void Derivation::obstruct(std::string reason) {
  obstruction_ = std::move(reason);
  explain([&] { return fmt::format("There is no generator: {}.", obstruction_); });
}

Problem rational_problem(const IntegerVector& coefficients, bool either_sign,
                         const Rational& bound) {
  static const auto rationals = std::make_shared<const NumberField>(Polynomial::of({0, 1}));
  Form form;
  for (const Integer& c : coefficients) form.coefficients.emplace_back(c);
  return {rationals, std::move(form), equation::Value{Element(1), either_sign}, bound};
}

Integer to_integer(const Element& a) { return a.rational().numerator(); }

Rational power_of_ten_above(const Magnitude& value) {
  Integer ceiling;
  mag_get_fmpz(ceiling.get(), value.get());
  return arith::power(Integer(10), fmpz_clog_ui((ceiling + 1).get(), 10));
}

void require(bool holds, const char* claim) {
  if (!holds) throw Error(ErrorKind::internal, fmt::format("a check failed: {}", claim));
}

}  // namespace relthue::power_bases
