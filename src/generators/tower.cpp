#include "generators/tower.hpp"

namespace relthue::power_bases {
namespace {

using arith::IntegerMatrix;
using field::Element;

std::vector<Element> monomials(const field::NumberField& top, const Element& omega) {
  std::vector<Element> result{Element(1), omega};
  for (long k = 2; k < 6; ++k) result.push_back(top.multiply(result[k - 2], Element::of({0, 1})));
  return result;
}

}  // namespace

Tower::Tower(const field::NumberField& top, const Element& omega, const std::string& variable)
    : monomials_(monomials(top, omega)),
      relative_(subfield(top), cubic(), variable, variable == "t" ? "s" : "t") {}

field::FieldPointer Tower::subfield(const field::NumberField& top) const {
  const Element square = down(top.multiply(monomials_[1], monomials_[1]))[0];
  return std::make_shared<const field::NumberField>(Element::of({0, 0, 1}) - square);
}

field::FieldPolynomial Tower::cubic() const {
  field::FieldPolynomial result = down(Element::of({0, 0, 0, -1}));
  result.emplace_back(1);
  return result;
}

Element Tower::up(const RelativeElement& a) const {
  Element sum;
  for (long k = 0; k < 6; ++k) sum += a[k / 2].coefficient(k % 2) * monomials_[k];
  return sum;
}

RelativeElement Tower::down(const Element& a) const {
  std::vector<Element> elements = monomials_;
  elements.push_back(-a);
  arith::Integer denominator = 1;
  for (const Element& e : elements) denominator = arith::lcm(denominator, e.denominator());
  IntegerMatrix columns(6, 7);
  for (long i = 0; i < 6; ++i) {
    for (long j = 0; j < 7; ++j) {
      columns.set(i, j, (elements[j].coefficient(i) * denominator).numerator());
    }
  }
  IntegerMatrix relation(7, 7);
  fmpz_mat_nullspace(relation.get(), columns.get());
  RelativeElement result(3);
  for (long k = 0; k < 6; ++k) {
    result[k / 2].set_coefficient(k % 2, arith::Rational(relation.at(k, 0), relation.at(6, 0)));
  }
  return result;
}

}  // namespace relthue::power_bases
