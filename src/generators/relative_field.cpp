#include "generators/relative_field.hpp"

#include "output/write.hpp"

namespace relthue::power_bases {
namespace {

using arith::Rational;
using field::Element;
using field::FieldPolynomial;

/// The sums of the k-th powers of the roots of a monic f, for k below `count` (Newton).
std::vector<Element> power_sums(const field::NumberField& field, const FieldPolynomial& f,
                                long count) {
  const long n = std::ssize(f) - 1;
  std::vector<Element> sums{Element(n)};
  for (long k = 1; k < count; ++k) {
    Element sum = k <= n ? Rational(k) * f[n - k] : Element();
    for (long i = 1; i < k && i <= n; ++i) sum += field.multiply(f[n - i], sums[k - i]);
    sums.push_back(-sum);
  }
  return sums;
}

}  // namespace

RelativeField::RelativeField(field::FieldPointer base, FieldPolynomial t, std::string variable,
                             std::string base_variable)
    : base_(std::move(base)),
      variable_(std::move(variable)),
      base_variable_(std::move(base_variable)) {
  const Element factor = base_->inverse(t.back());
  polynomial_ = scale(factor, std::move(t));
}

RelativeElement RelativeField::one() const {
  RelativeElement result(degree());
  result[0] = Element(1);
  return result;
}

RelativeElement RelativeField::multiply(const RelativeElement& a, const RelativeElement& b) const {
  const long n = degree();
  RelativeElement product(2 * n - 1);
  for (long i = 0; i < n; ++i) {
    for (long j = 0; j < n; ++j) product[i + j] += base_->multiply(a[i], b[j]);
  }
  for (long k = 2 * n - 2; k >= n; --k) {
    for (long i = 0; i < n; ++i) product[k - n + i] -= base_->multiply(product[k], polynomial_[i]);
  }
  product.resize(n);
  return product;
}

RelativeElement RelativeField::scale(const Element& factor, RelativeElement a) const {
  for (Element& c : a) c = base_->multiply(factor, c);
  return a;
}

RelativeElement RelativeField::combine(const std::vector<Element>& factors,
                                       const std::vector<RelativeElement>& elements) const {
  RelativeElement sum(degree());
  for (size_t i = 0; i < factors.size(); ++i) {
    for (long k = 0; k < degree(); ++k) sum[k] += base_->multiply(factors[i], elements[i][k]);
  }
  return sum;
}

std::vector<Element> RelativeField::coordinates(const RelativeElement& a,
                                                const RelativeBasis& basis) const {
  std::vector<Element> numerators;  // Cramer's rule.
  for (long i = 0; i < degree(); ++i) {
    RelativeBasis rows = basis;
    rows[i] = a;
    numerators.push_back(determinant(*base_, rows));
  }
  return scale(base_->inverse(determinant(*base_, basis)), std::move(numerators));
}

FieldPolynomial RelativeField::characteristic_polynomial(const RelativeElement& a) const {
  const long n = degree();
  const std::vector<Element> traces_of_x = power_sums(*base_, polynomial_, n);
  std::vector<Element> traces(n + 1);
  FieldPolynomial result(n + 1);
  result[n] = Element(1);
  RelativeElement power = one();
  for (long k = 1; k <= n; ++k) {
    power = multiply(power, a);
    for (long i = 0; i < n; ++i) traces[k] += base_->multiply(power[i], traces_of_x[i]);
    for (long i = 0; i < k; ++i) result[n - k] -= base_->multiply(result[n - i], traces[k - i]);
    result[n - k] *= Rational(1, k);
  }
  return result;
}

Element RelativeField::discriminant(const RelativeBasis& basis) const {
  return base_->multiply(base_->power(determinant(*base_, basis), 2),
                         generators::discriminant(*base_, polynomial_));
}

std::string RelativeField::str(FieldPolynomial a) const {
  while (!a.empty() && a.back().is_zero()) a.pop_back();
  return a.empty() ? "0" : output::polynomial_text(a, variable_, base_variable_);
}

Element determinant(const field::NumberField& field,
                    const std::vector<std::vector<Element>>& rows) {
  // By cofactors along the last column: the matrices here have at most four rows.
  const long n = std::ssize(rows);
  if (n == 0) return Element(1);
  Element sum;
  for (long i = 0; i < n; ++i) {
    if (rows[i][n - 1].is_zero()) continue;
    std::vector<std::vector<Element>> others = rows;
    others.erase(others.begin() + i);
    const Element term = field.multiply(rows[i][n - 1], determinant(field, others));
    sum += (n - 1 - i) % 2 == 0 ? term : -term;
  }
  return sum;
}

Element discriminant(const field::NumberField& field, const FieldPolynomial& f) {
  const long n = std::ssize(f) - 1;
  const std::vector<Element> sums = power_sums(field, f, 2 * n - 1);
  std::vector<std::vector<Element>> hankel;
  for (long i = 0; i < n; ++i) hankel.emplace_back(sums.begin() + i, sums.begin() + i + n);
  return determinant(field, hankel);
}

}  // namespace relthue::power_bases
