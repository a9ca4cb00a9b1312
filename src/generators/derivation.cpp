#include "generators/derivation.hpp"

#include <fmt/core.h>

#include "base/stop.hpp"
#include "output/write.hpp"
#include "solver/solve.hpp"

namespace relthue::power_bases {
namespace {

std::string outcome(const equation::Problem& problem, const equation::Answer& answer,
                    const equation::Names& names) {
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

std::vector<equation::Point> Derivation::solve(const equation::Problem& problem,
                                               const equation::Names& names) {
  throw_if_stopped();
  state(problem, names);
  equation::Answer answer = solver::solve(problem, {.control = control_});
  if (!answer.complete) mark_incomplete();
  explain([&] { return outcome(problem, answer, names); });
  return std::move(answer.solutions);
}

void Derivation::state(const equation::Problem& problem, const equation::Names& names) {
  explain([&] { return "    " + output::equation_text(problem, names); });
}

std::string Derivation::text(const field::FieldPolynomial& a) const {
  return output::polynomial_text(a, variable_, base_variable_);
}

void Derivation::obstruct(std::string reason) {
  obstruction_ = std::move(reason);
  explain([&] { return fmt::format("There is no generator: {}.", obstruction_); });
}

equation::Problem rational_problem(const arith::IntegerVector& coefficients, bool either_sign,
                                   const arith::Rational& bound) {
  static const auto rationals =
      std::make_shared<const field::NumberField>(arith::Polynomial::of({0, 1}));
  equation::Form form;
  for (const arith::Integer& c : coefficients) form.coefficients.emplace_back(c);
  return {rationals, std::move(form), equation::Value{field::Element(1), either_sign}, bound};
}

arith::Integer to_integer(const field::Element& a) { return a.rational().numerator(); }

arith::Rational power_of_ten_above(const arith::Magnitude& value) {
  arith::Integer ceiling;
  mag_get_fmpz(ceiling.get(), value.get());
  return arith::power(arith::Integer(10), fmpz_clog_ui((ceiling + 1).get(), 10));
}

void require(bool holds, const char* claim) {
  if (!holds) throw Error(ErrorKind::internal, fmt::format("a check failed: {}", claim));
}

}  // namespace relthue::power_bases
