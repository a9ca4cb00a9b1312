#include "output/write.hpp"

#include <fmt/core.h>

#include "output/theorem.hpp"

namespace relthue::output {
namespace {

using arith::Integer;
using equation::Relation;
using field::Element;

std::string power_text(std::string_view name, long exponent) {
  if (exponent == 0) return "";
  return exponent == 1 ? std::string(name) : fmt::format("{}^{}", name, exponent);
}

std::string product_text(const std::string& a, const std::string& b) {
  return a.empty() || b.empty() ? a + b : a + '*' + b;
}

std::string factor_text(const Element& a, std::string_view generator) {
  const std::string text = a.str(generator);
  return text.find(' ') == std::string::npos ? text : '(' + text + ')';
}

void append_term(std::string& text, const Element& coefficient, const std::string& monomial,
                 std::string_view generator) {
  if (coefficient.is_zero()) return;
  const bool negative = coefficient.coefficient(coefficient.degree()).sign() < 0;
  if (!text.empty()) {
    text += negative ? " - " : " + ";
  } else if (negative) {
    text += '-';
  }
  const std::string factor = factor_text(negative ? -coefficient : coefficient, generator);
  text += product_text(factor == "1" && !monomial.empty() ? "" : factor, monomial);
}

std::string form_text(const equation::Form& form, const equation::Names& names) {
  std::string text;
  for (long k = form.degree(); k >= 0; --k) {
    append_term(text, form.coefficients[k],
                product_text(power_text(names.unknowns[0], k),
                             power_text(names.unknowns[1], form.degree() - k)),
                names.generator);
  }
  return text;
}

}  // namespace

std::string bound_text(const arith::Rational& bound) {
  if (!bound.is_integer() || bound < 1'000'000) return bound.str();
  for (const long base : {10, 2}) {
    Integer rest;
    const long exponent = fmpz_remove(rest.get(), fmpq_numref(bound.get()), Integer(base).get());
    if (exponent >= (base == 10 ? 6 : 64)) {
      return product_text(rest == 1 ? "" : rest.str(), fmt::format("{}^{}", base, exponent));
    }
  }
  return bound.str();
}

std::string polynomial_text(const field::FieldPolynomial& polynomial, std::string_view variable,
                            std::string_view generator) {
  std::string text;
  for (long k = std::ssize(polynomial) - 1; k >= 0; --k) {
    append_term(text, polynomial[k], power_text(variable, k), generator);
  }
  return text.empty() ? "0" : text;
}

std::string equation_text(const equation::Problem& problem, const equation::Names& names) {
  const std::string form = form_text(problem.form, names);
  const std::string right = problem.right.str(names.generator);
  switch (problem.relation) {
    case Relation::equal:
      return form + " = " + right;
    case Relation::equal_up_to_sign:
      return form + " = ±" + factor_text(problem.right, names.generator);
    case Relation::unit:
      return form + " = unit";
    default:
      return '|' + form + (problem.relation == Relation::at_most ? "| <= " : "| < ") + right;
  }
}

std::vector<Solution> solutions_text(std::span<const equation::Point> points,
                                     std::string_view generator) {
  std::vector<Solution> result;
  result.reserve(points.size());
  for (const equation::Point& point : points) {
    result.push_back({point.x.str(generator), point.y.str(generator)});
  }
  return result;
}

Result describe(const equation::Problem& problem, const equation::Answer& answer,
                const equation::Names& names) {
  Result result;
  result.equation = equation_text(problem, names);
  result.field = problem.field->polynomial().str(names.generator);
  result.bound = bound_text(problem.bound);
  result.unknowns = names.unknowns;
  result.generator = names.generator;
  result.status = answer.complete ? Status::complete : Status::complete_below_bound;
  result.solutions = solutions_text(answer.solutions, names.generator);
  result.lines = solutions_text(answer.lines, names.generator);
  result.theorem = theorem(result, [](const std::string& formula) { return formula; });
  return result;
}

}  // namespace relthue::output
