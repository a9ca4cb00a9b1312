#include "field/number_field.hpp"

#include <mutex>

#include "arith/aside.hpp"
#include "arith/factor.hpp"
#include "arith/roots/roots.hpp"
#include "arith/thread_caches.hpp"
#include "base/limits.hpp"
#include "field/cubic_order.hpp"
#include "field/maximal_order.hpp"
#include "relthue/error.hpp"

#include "field/pari/bridge.hpp"

namespace relthue::field {

using arith::Integer;
using arith::IntegerMatrix;
using arith::IntegerVector;
using arith::Polynomial;
using arith::Rational;

struct NumberField::LazyPariField {
  std::mutex mutex;
  std::unique_ptr<pari::Field> field;
};

namespace {

void require_field(const Polynomial& polynomial) {
  if (polynomial.is_constant()) {
    throw Error(ErrorKind::bad_input, "the field's polynomial is constant");
  }
  if (polynomial.degree() > limits::field_degree) {
    throw Error(ErrorKind::limit, "the field has degree " + std::to_string(polynomial.degree()) +
                                      ", and the limit is " + std::to_string(limits::field_degree));
  }
  if (polynomial.degree() == 1) return;
  const std::vector<arith::RationalFactor> factors = arith::factor(polynomial);
  if (factors.front().polynomial.degree() < polynomial.degree()) {
    throw Error(ErrorKind::bad_input, "the field's polynomial is reducible: it has the factor " +
                                          factors.front().polynomial.str());
  }
}

/// The coordinates of the powers of t on `basis`, as rows over a common denominator.
std::pair<IntegerMatrix, Integer> invert_basis(const std::vector<Element>& basis) {
  const long m = std::ssize(basis);
  Integer common = 1;
  for (const Element& b : basis) common = lcm(common, b.denominator());
  IntegerMatrix rows(m, m);
  for (long i = 0; i < m; ++i) {
    for (long k = 0; k < m; ++k) rows.set(i, k, (basis[i].coefficient(k) * common).numerator());
  }
  IntegerMatrix inverse(m, m);
  Integer denominator;
  fmpz_mat_inv(inverse.get(), denominator.get(), rows.get());
  Integer content;
  fmpz_mat_content(content.get(), inverse.get());
  const Rational factor(common * content, denominator);
  fmpz_mat_scalar_divexact_fmpz(inverse.get(), inverse.get(), content.get());
  fmpz_mat_scalar_mul_fmpz(inverse.get(), inverse.get(), factor.numerator().get());
  return {std::move(inverse), factor.denominator()};
}

Polynomial inverse_modulo(const Polynomial& a, const Polynomial& modulus) {
  Polynomial one;
  Polynomial result;
  Polynomial cofactor;
  fmpq_poly_xgcd(one.get(), cofactor.get(), result.get(), modulus.get(), a.get());
  return result;
}

Rational resultant(const Polynomial& a, const Polynomial& b) {
  Rational result;
  fmpq_poly_resultant(result.get(), a.get(), b.get());
  return result;
}

bool is_large(const Element& a, const Polynomial& modulus) {
  return arith::is_large(a, modulus.degree()) || arith::is_large(modulus, modulus.degree());
}

}  // namespace

NumberField::NumberField(Polynomial polynomial)
    : polynomial_(std::move(polynomial)), pari_(std::make_unique<LazyPariField>()) {
  arith::free_caches_at_thread_exit();
  require_field(polynomial_);
  std::optional<MaximalOrder> order;
  if (degree() <= 2) order = small_maximal_order(polynomial_);
  if (degree() == 3) order = cubic_maximal_order(polynomial_);
  if (order) {
    basis_ = std::move(order->basis);
    discriminant_ = std::move(order->discriminant);
  } else {
    basis_ = pari_field().basis();
    discriminant_ = pari::to_integer(nf_get_disc(pari_field().nf()));
  }
  std::tie(power_coordinates_, power_denominator_) = invert_basis(basis_);
  if (degree() == 1) return;
  generator_ = std::make_unique<arith::Roots>(
      [primitive = primitive_part(polynomial_)](long precision) {
        arith::ComplexPolynomial result;
        acb_poly_set_fmpz_poly(result.get(), primitive.get(), precision);
        return result;
      },
      true);
  real_places_ = generator_->real_count();
}

NumberField::~NumberField() = default;

Element NumberField::reduce(Polynomial a) const {
  throw_if_stopped();
  if (a.degree() >= degree()) fmpq_poly_rem(a.get(), a.get(), polynomial_.get());
  return a;
}

Element NumberField::multiply(const Element& a, const Element& b) const {
  return reduce(product(a, b));
}

Element NumberField::conjugate(const Element& a) const {
  const Rational trace_of_t = -polynomial_.coefficient(1) / polynomial_.coefficient(2);
  return Element::of({a.coefficient(0) + trace_of_t * a.coefficient(1), -a.coefficient(1)});
}

Element NumberField::inverse(const Element& a) const {
  if (a.is_constant()) return Element(1 / a.coefficient(0));
  if (degree() == 2) return 1 / norm(a) * conjugate(a);
  return arith::stoppably(is_large(a, polynomial_), inverse_modulo, a, polynomial_);
}

Element NumberField::divide(const Element& a, const Element& b) const {
  return multiply(a, inverse(b));
}

Element NumberField::power(const Element& a, long exponent) const {
  if (exponent < 0) return power(inverse(a), -exponent);
  if (a.is_constant()) return Element(arith::power(a.coefficient(0), exponent));
  if (exponent <= 1) return exponent == 0 ? Element(1) : a;
  const Element half = power(a, exponent / 2);
  const Element square = multiply(half, half);
  return exponent % 2 == 0 ? square : multiply(square, a);
}

Rational NumberField::norm(const Element& a) const {
  if (a.is_constant()) return arith::power(a.coefficient(0), degree());
  if (degree() == 2) return multiply(a, conjugate(a)).coefficient(0);
  return arith::stoppably(is_large(a, polynomial_), resultant, polynomial_, a) /
         arith::power(polynomial_.coefficient(degree()), a.degree());
}

Element NumberField::element(std::span<const Integer> coordinates) const {
  Element result;
  Element term;
  for (long i = 0; i < degree(); ++i) {
    if (coordinates[i].is_zero()) continue;
    fmpq_poly_scalar_mul_fmpz(term.get(), basis_[i].get(), coordinates[i].get());
    result += term;
  }
  return result;
}

std::pair<IntegerVector, Integer> NumberField::scaled_coordinates(const Element& a) const {
  IntegerVector scaled(degree());
  for (long k = 0; k <= a.degree(); ++k) {
    for (long i = 0; i < degree(); ++i) {
      fmpz_addmul(scaled[i].get(), fmpq_poly_numref(a.get()) + k, power_coordinates_.entry(k, i));
    }
  }
  return {std::move(scaled), a.denominator() * power_denominator_};
}

std::optional<IntegerVector> NumberField::coordinates(const Element& a) const {
  auto [scaled, common] = scaled_coordinates(a);
  if (common == 1) return std::move(scaled);
  for (Integer& entry : scaled) {
    if (fmpz_divisible(entry.get(), common.get()) == 0) return std::nullopt;
    fmpz_divexact(entry.get(), entry.get(), common.get());
  }
  return std::move(scaled);
}

Integer NumberField::denominator(const Element& a) const {
  if (a.is_constant() || (power_denominator_ == 1 && a.denominator() == 1)) return a.denominator();
  const auto [scaled, common] = scaled_coordinates(a);
  Integer shared = common;
  for (const Integer& entry : scaled) shared = gcd(shared, entry);
  return quotient(common, shared);
}

bool NumberField::is_unit(const Element& a) const { return is_integral(a) && abs(norm(a)) == 1; }

const pari::Field& NumberField::pari_field() const {
  const pari::Scope scope;  // Its lock, if it takes one, always comes before ours.
  const std::lock_guard lock(pari_->mutex);
  if (!pari_->field) pari_->field = std::make_unique<pari::Field>(polynomial_);
  return *pari_->field;
}

}  // namespace relthue::field
