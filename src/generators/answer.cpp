#include "generators/answer.hpp"

#include <fmt/core.h>

#include "generators/listing.hpp"
#include "output/write.hpp"

namespace relthue::power_bases {
namespace {

[[noreturn]] void throw_reducible(const Question& question, const FieldPolynomial& factor) {
  throw Error(
      ErrorKind::bad_input,
      "the polynomial is reducible, so it defines no field: it has the factor " +
          output::polynomial_text(factor, question.names.unknowns[0], question.names.generator));
}

void require_irreducible(const Question& question) {
  const std::vector<field::Factor> factors = field::factor(*question.base, question.polynomial);
  if (factors.front().polynomial.size() < question.polynomial.size()) {
    throw_reducible(question, factors.front().polynomial);
  }
}

void require_supported(const Question& question) {
  const long degree = std::ssize(question.polynomial) - 1;
  if (degree < 1) throw Error(ErrorKind::bad_input, "the polynomial is constant");
  if (question.base->degree() > 1 && degree > 3) {
    throw_unsupported(fmt::format("a relative extension of degree {}", degree));
  }
  if (degree == 5 || degree > 6) throw_unsupported(fmt::format("a field of degree {}", degree));
}

NumberField absolute_field(const Question& question) {
  try {
    return NumberField(as_rational(question.polynomial).value());
  } catch (const Error& error) {
    // The field has already factored it, but does not know the name of its variable.
    if (error.kind() == ErrorKind::bad_input) require_irreducible(question);
    throw;
  }
}

std::string theorem(const GeneratorResult& result, const std::string& base_variable) {
  const bool relative = !result.over.empty();
  const std::string ring = relative ? "O_K = O_M[g]" : "O_K = Z[g]";
  if (!result.obstruction.empty()) {
    return fmt::format("There is no g with {}, because {}.", ring, result.obstruction);
  }
  std::string range;
  if (result.status == Status::complete_below_bound && relative) {
    range = fmt::format(" whose coordinates on the basis, in Q({}), have house below {}",
                        base_variable, result.bound);
  } else if (result.status == Status::complete_below_bound) {
    range =
        fmt::format(" whose coordinates on the basis are below {} in absolute value", result.bound);
  }
  if (result.generators.empty()) return fmt::format("There is no g with {}{}.", ring, range);
  return fmt::format("Every g with {}{} is {}.", ring, range,
                     relative ? "a unit of O_M times a listed generator, plus an element of O_M"
                              : "a listed generator or its negative, plus an integer");
}

}  // namespace

input::PolynomialText read_polynomial(const Extension& extension,
                                      const input::Parameters& parameters) {
  return {extension.polynomial, extension.over, parameters};
}

GeneratorResult answer(const Question& question, const Control& control, bool explain) {
  require_supported(question);
  const std::string& t = question.names.generator;
  GeneratorResult result;
  result.variable = question.names.unknowns[0];
  result.polynomial = output::polynomial_text(question.polynomial, result.variable, t);
  result.note = question.names.note;
  result.bound = output::bound_text(question.bound);

  // Over Q, the base is a subfield that the search may find, and takes a letter that is free.
  const bool over_q = question.base->degree() == 1;
  Derivation derivation(control, explain, result.variable,
                        !over_q                  ? t
                        : result.variable == "t" ? "s"
                                                 : "t");
  if (over_q) {
    list_absolute(absolute_field(question), question.bound, derivation, result);
  } else {
    require_irreducible(question);
    result.over = question.base->polynomial().str(t);
    list_relative({question.base, question.polynomial}, question.bound, derivation, result);
  }
  result.status = derivation.is_complete() ? Status::complete : Status::complete_below_bound;
  result.obstruction = derivation.obstruction();
  result.theorem = theorem(result, t);
  result.explanation = derivation.explanation();
  return result;
}

}  // namespace relthue::power_bases
