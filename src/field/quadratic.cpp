#include "field/quadratic.hpp"

#include <algorithm>

#include "relthue/error.hpp"

#include "field/pari/bridge.hpp"

namespace relthue::field {

std::optional<Element> quadratic_subring(const NumberField& field) {
  const pari::Field& bridge = field.pari_field();
  const pari::Scope scope;
  GEN subfields = scope.run([&] { return nfsubfields(bridge.nf(), 2); });
  if (lg(subfields) == 1) return std::nullopt;

  // The integers of the subfield are those of the field on the plane through 1 and its generator.
  const Element generator = bridge.to_element(gmael(subfields, 1, 2));
  IntegerVector coordinates =
      field.coordinates(Rational(generator.denominator()) * generator).value();
  coordinates[0] = 0;
  Integer divisor;
  for (const Integer& c : coordinates) divisor = arith::gcd(divisor, c);
  const Element w = Rational(1, divisor) * field.element(coordinates);
  return std::max(w, -w);
}

Element fundamental_unit(const NumberField& field) {
  const pari::Scope scope;
  GEN unit = scope.run([&] { return quadunit(pari::to_gen(field.discriminant().get())); });

  // PARI's basis is 1 and (D mod 2 + sqrt(D)) / 2. If w^2 = a + b w, then sqrt(D) = 2 w - b.
  const Element& w = field.basis()[1];
  const Integer b = field.coordinates(w * w).value()[1];
  const Element second = w + Element(Rational(fmpz_is_odd(b.get()) - b, 2));
  return Element(pari::to_rational(gel(unit, 2))) + pari::to_rational(gel(unit, 3)) * second;
}

IntegerVector isotropic_vector(const IntegerMatrix& gram) {
  const long n = gram.rows();
  const pari::Scope scope;
  GEN zero = scope.run([&] {
    GEN matrix = zeromatcopy(n, n);
    for (long i = 0; i < n; ++i) {
      for (long j = 0; j < n; ++j) gcoeff(matrix, i + 1, j + 1) = pari::to_gen(gram.entry(i, j));
    }
    GEN found = qfsolve(matrix);
    return typ(found) == t_INT ? found : Q_primpart(typ(found) == t_MAT ? gel(found, 1) : found);
  });
  if (typ(zero) == t_INT) throw Error(ErrorKind::internal, "a quadratic form has no zero");

  IntegerVector result;
  for (long i = 1; i <= n; ++i) result.push_back(pari::to_integer(gel(zero, i)));
  return result;
}

}  // namespace relthue::field
