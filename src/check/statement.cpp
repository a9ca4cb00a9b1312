#include "check/statement.hpp"

#include <utility>

namespace relthue::check {
namespace {

FieldPointer read_field(Reader& reader) {
  reader.expect("field");
  const long m = reader.between(1, limits::field_degree);
  Polynomial polynomial = reader.polynomial(m + 1);
  if (polynomial.degree() != m) reject("the leading coefficient is 0");
  return std::make_shared<const NumberField>(std::move(polynomial));
}

equation::RightSide read_right_side(Reader& reader, const NumberField& field) {
  if (reader.accept("unit")) return equation::Unit{};
  if (reader.accept("at-most")) return equation::Inequality{reader.rational(), false};
  if (reader.accept("less-than")) return equation::Inequality{reader.rational(), true};
  if (reader.accept("plus-minus")) return equation::Value{reader.element(field), true};
  reader.expect("equal");
  return equation::Value{reader.element(field), false};
}

Problem read_problem(Reader& reader) {
  constexpr long room = 4;  // For a fraction, beyond the limits on typed input.
  Problem problem;
  reader.limit_words(room * limits::coefficient_digits);
  problem.field = read_field(reader);
  reader.expect("form");
  problem.form.coefficients.resize(reader.between(1, limits::form_degree) + 1);
  bool is_zero = true;
  for (Element& a : problem.form.coefficients) {
    a = reader.element(*problem.field);
    is_zero = is_zero && a.is_zero();
  }
  if (is_zero) reject("the form is 0");
  problem.right = read_right_side(reader, *problem.field);
  reader.expect("bound");
  reader.limit_words(room * limits::bound_digits);
  problem.bound = reader.rational();
  if (problem.bound->sign() <= 0) reject("the bound is not positive");
  reader.limit_words(limits::certificate_word);
  return problem;
}

}  // namespace

Theorem read_statement(Reader& reader) {
  if (!reader.accept("relthue-certificate")) reject("this is not a certificate");
  if (reader.word() != "1") reject("this version of relthue reads only format 1");
  Theorem theorem;
  reader.expect("names");
  for (std::string& name : theorem.names) name = reader.word();
  theorem.problem = read_problem(reader);
  return theorem;
}

Answer read_claim(Reader& reader, const NumberField& field) {
  Answer claim;
  claim.complete = reader.accept("complete");
  if (!claim.complete) reader.expect("complete-below-bound");
  while (reader.accept("solution")) claim.solutions.push_back(reader.point(field));
  while (reader.accept("zero")) claim.lines.push_back(reader.point(field));
  reader.expect("end");
  if (!reader.at_end_of_file()) reject("the file goes on after its end");
  return claim;
}

}  // namespace relthue::check
