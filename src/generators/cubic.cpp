/// @file
/// Cubic extensions, where the index form is a Thue form.
/// Proof: docs/proofs/generators.md, "Cubic fields" and "Relative cubic extensions".
#include <fmt/core.h>

#include "generators/obstruction.hpp"
#include "generators/reductions.hpp"

namespace relthue::power_bases {
namespace {

using field::RelativeBasis;

/// det(g, g^2) modulo the base ring for g = X e + Y f, from the coordinates of e^2, e f and f^2.
template <class Number>
std::vector<Number> index_form(const std::vector<Number>& ee, const std::vector<Number>& ef,
                               const std::vector<Number>& ff) {
  return {-ff[1], ff[2] - ef[1] - ef[1], ef[2] + ef[2] - ee[1], ee[2]};
}

/// A C' for which house(X), house(Y) < C and F(X, Y) = unit imply |Y| < C' |F|^(1/3) everywhere.
Rational orbit_bound(const NumberField& base, const Form& form, const Magnitude& bound) {
  Magnitude sum;
  for (const Element& c : form.coefficients) sum = sum + c.house();
  const Magnitude value = sum * arith::power(bound, 3);
  const long least_local_degree = base.local_degree(0);
  const long others = base.degree() / least_local_degree - 1;
  return power_of_ten_above(bound * arith::root(arith::power(value, others), 3));
}

}  // namespace

std::vector<Coordinates> cubic_generators(const Order& order, const Rational& bound,
                                          Derivation& derivation) {
  const auto form = index_form(order.product(1, 1), order.product(1, 2), order.product(2, 2));
  const Problem problem = rational_problem(form, false, bound);
  const Names names{{"X", "Y"}, "t"};
  derivation.explain([&] {
    const auto& basis = order.field().basis();
    return fmt::format(
        "The index of g = X*({}) + Y*({}) is a cubic form. It must be 1, or -1 for -g:",
        basis[1].str(derivation.variable()), basis[2].str(derivation.variable()));
  });
  if (const auto modulus = insoluble_modulus(form)) {
    derivation.state(problem, names);
    derivation.obstruct(fmt::format("the index is never ±1 modulo {}", modulus->str()));
    return {};
  }
  std::vector<Coordinates> found;
  for (const Point& point : derivation.solve(problem, names)) {
    found.push_back({0, to_integer(point.x), to_integer(point.y)});
  }
  return found;
}

std::vector<Point> relative_cubic_generators(const field::Extension& field,
                                             const RelativeBasis& basis, const Magnitude& bound,
                                             Derivation& derivation) {
  const auto product = [&](long i, long j) {
    return field.coordinates(field.multiply(basis[i], basis[j]), basis);
  };
  const Form form{index_form(product(1, 1), product(1, 2), product(2, 2))};
  const Problem problem{field.base_pointer(), form, equation::Unit{},
                        orbit_bound(field.base(), form, bound)};
  const Names names{{"X", "Y"}, derivation.base_variable()};
  derivation.explain([&] {
    return fmt::format(
        "The relative index of X*({}) + Y*({}) is a cubic form F. It must be a unit:",
        derivation.text(basis[1]), derivation.text(basis[2]));
  });
  if (const auto u = common_prime_ideal(field.base(), form)) {
    derivation.state(problem, names);
    derivation.obstruct(fmt::format("the prime ideal (2, {}) is a common index divisor",
                                    u->str(derivation.base_variable())));
    return {};
  }
  return derivation.solve(problem, names);
}

}  // namespace relthue::power_bases
