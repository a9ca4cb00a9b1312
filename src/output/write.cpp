#include "output/write.hpp"

#include <fmt/core.h>

#include "arith/terms.hpp"
#include "output/theorem.hpp"

namespace relthue::output {
namespace {

using arith::power_text;
using arith::product_text;

/// A bound is written with a power of 10 or of 2 from these exponents on, where digits get hard to
/// count.
constexpr long least_power_of_ten = 6;
constexpr long least_power_of_two = 64;

std::string form_text(const Form& form, const Names& names) {
  arith::Terms terms;
  const auto& [x, y] = names.unknowns;
  for (long k = form.degree(); k >= 0; --k) {
    terms.add(form.coefficients[k],
              product_text(power_text(x, k), power_text(y, form.degree() - k)), names.generator);
  }
  return terms.str();
}

}  // namespace

std::string bound_text(const Rational& bound) {
  if (!bound.is_integer() || bound < 1) return bound.str();
  for (const long base : {10, 2}) {
    Integer rest;
    const long exponent = fmpz_remove(rest.get(), fmpq_numref(bound.get()), Integer(base).get());
    if (exponent >= (base == 10 ? least_power_of_ten : least_power_of_two)) {
      return product_text(rest == 1 ? "" : rest.str(), fmt::format("{}^{}", base, exponent));
    }
  }
  return bound.str();
}

std::string polynomial_text(const FieldPolynomial& polynomial, std::string_view variable,
                            std::string_view generator) {
  arith::Terms terms;
  for (long k = std::ssize(polynomial) - 1; k >= 0; --k)
    terms.add(polynomial[k], power_text(variable, k), generator);
  return terms.str();
}

std::string equation_text(const Problem& problem, const Names& names) {
  const std::string form = form_text(problem.form, names);
  if (const equation::Value* right = problem.value()) {
    const std::string mu = right->mu.str(names.generator);
    return form + " = " + (right->either_sign ? "±" + arith::factor_text(mu) : mu);
  }
  if (const equation::Inequality* right = problem.inequality()) {
    return '|' + form + (right->strict ? "| < " : "| <= ") + right->k.str();
  }
  return form + " = unit";
}

std::vector<Solution> solutions_text(std::span<const Point> points, std::string_view generator) {
  std::vector<Solution> result;
  result.reserve(points.size());
  for (const Point& point : points) {
    result.push_back({point.x.str(generator), point.y.str(generator)});
  }
  return result;
}

Result describe(const Problem& problem, const Answer& answer, const Names& names) {
  Result result;
  result.equation = equation_text(problem, names);
  result.field = problem.field->polynomial().str(names.generator);
  if (problem.bound) result.bound = bound_text(*problem.bound);
  result.unknowns = names.unknowns;
  result.generator = names.generator;
  result.status = answer.complete ? Status::complete : Status::complete_below_bound;
  result.solutions = solutions_text(answer.solutions, names.generator);
  result.lines = solutions_text(answer.lines, names.generator);
  EquationFacts facts{result.equation, result.field};
  facts.over_rationals = problem.field->degree() == 1;
  if (problem.inequality()) facts.right = EquationFacts::Right::inequality;
  if (problem.unit()) {
    facts.right = EquationFacts::Right::unit;
    facts.form = form_text(problem.form, names);
    facts.degree = problem.form.degree();
  }
  result.theorem = theorem(result, facts, [](const std::string& formula) { return formula; });
  result.facts = std::make_shared<EquationFacts>(std::move(facts));
  return result;
}

}  // namespace relthue::output
