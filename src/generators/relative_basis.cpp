#include "generators/relative_basis.hpp"

#include <algorithm>
#include <random>

#include "arith/roots/roots.hpp"
#include "field/ideal.hpp"
#include "generators/derivation.hpp"
#include "lattice/reduce.hpp"

namespace relthue::power_bases {
namespace {

using field::RelativeBasis;
using field::RelativeElement;
using Elements = std::vector<RelativeElement>;

RelativeElement combine(const field::Extension& field, const IntegerVector& factors,
                        const Elements& elements) {
  std::vector<Element> constants;
  for (const Integer& c : factors) constants.emplace_back(c);
  return field.combine(constants, elements);
}

/// The rows of `left`, each followed by that row of the identity matrix.
IntegerMatrix with_identity(const IntegerMatrix& left) {
  IntegerMatrix result(left.rows(), left.columns() + left.rows());
  fmpz_mat_concat_horizontal(result.get(), left.get(), IntegerMatrix::identity(left.rows()).get());
  return result;
}

/// A Z-basis of O_K/O_M, from elements that span O_K.
Elements quotient_basis(const field::Extension& field, const Elements& integers) {
  const long m = field.base().degree();
  const long columns = m * (field.degree() - 1);
  std::vector<Element> all;
  for (const RelativeElement& a : integers) all.insert(all.end(), a.begin(), a.end());
  const IntegerMatrix rows = coefficient_rows(all, m).first;
  IntegerMatrix coefficients(std::ssize(integers), columns);
  for (long i = 0; i < rows.rows(); ++i) {
    const long k = i % field.degree();
    if (k > 0) coefficients.set_row(i / field.degree(), rows.row(i), (k - 1) * m);
  }
  const IntegerMatrix hermite = arith::hermite_basis(with_identity(coefficients));
  Elements basis;
  for (long i = 0; i < columns; ++i) {
    const IntegerVector row = hermite.row(i);
    basis.push_back(combine(field, IntegerVector(row.begin() + columns, row.end()), integers));
  }
  return basis;
}

/// Reduces lattices in O_K/O_M for the length that the differences of conjugates give.
class Reducer {
 public:
  explicit Reducer(const field::Extension& field) : field_(field) {
    for (long place = 0; place < field.base().places(); ++place) {
      roots_.push_back(field::roots_at(field.base(), field.polynomial(), place));
    }
  }

  /// A reduced basis of the lattice that `basis` spans.
  [[nodiscard]] Elements reduce(const Elements& basis) const {
    const IntegerMatrix transform = lattice::reducing_transform(with_identity(images(basis)));
    Elements reduced;
    for (long i = 0; i < transform.rows(); ++i) {
      reduced.push_back(combine(field_, transform.row(i), basis));
    }
    return reduced;
  }

  /// A short element of a + O_M b. A heavy column keeps the factor of `a` at ±1.
  [[nodiscard]] RelativeElement shorten(const RelativeElement& a, const RelativeElement& b) const {
    Elements basis;
    for (const Element& c : field_.base().basis()) basis.push_back(c * b);
    basis.push_back(a);
    IntegerMatrix rows = with_identity(images(basis));
    const long last = rows.rows() - 1;
    rows.set(last, rows.columns() - 1, arith::power(Integer(2), rows.max_bits() + 32));
    const IntegerVector factors = lattice::reducing_transform(rows).row(last);
    return arith::abs(factors[last]) == 1 ? combine(field_, factors, basis) : a;
  }

 private:
  /// Bits enough that neither cancellation nor the transform's size shows in the lengths.
  [[nodiscard]] long scale_bits(const Elements& elements) const {
    long bits = field_.base().polynomial().height_bits() * field_.base().degree();
    for (const Element& c : field_.polynomial()) bits = std::max(bits, c.height_bits());
    for (const RelativeElement& a : elements) {
      for (const Element& c : a) bits = std::max(bits, c.height_bits());
    }
    return 64 + 4 * bits;
  }

  /// The conjugates of a - a[0] over a place.
  [[nodiscard]] std::vector<ComplexBall> conjugates(const RelativeElement& a, long place,
                                                    long precision) const {
    std::vector<ComplexBall> values(field_.degree());
    for (long k = field_.degree() - 1; k > 0; --k) {
      const ComplexBall c = a[k].at(place, precision);
      for (long j = 0; j < field_.degree(); ++j) {
        acb_add(values[j].get(), values[j].get(), c.get(), precision);
        acb_mul(values[j].get(), values[j].get(), roots_[place]->refined(j, precision).get(),
                precision);
      }
    }
    return values;
  }

  [[nodiscard]] IntegerMatrix images(const Elements& elements) const {
    const long n = field_.degree();
    const long bits = scale_bits(elements);
    IntegerMatrix rows(std::ssize(elements), 2 * n * std::ssize(roots_));
    for (long i = 0; i < rows.rows(); ++i) {
      for (long place = 0, column = 0; place < std::ssize(roots_); ++place) {
        const std::vector<ComplexBall> values = conjugates(elements[i], place, 2 * bits);
        for (long j = 0; j < n; ++j) {
          const ComplexBall z = arith::difference(values[j], values[(j + 1) % n], 2 * bits);
          for (const arb_struct* part : {acb_realref(z.get()), acb_imagref(z.get())}) {
            arf_get_fmpz_fixed_si(rows.entry(i, column++), arb_midref(part), -bits);
          }
        }
      }
    }
    return rows;
  }

  const field::Extension& field_;
  std::vector<std::unique_ptr<arith::Roots>> roots_;
};

/// The determinant of `start` with each element of `lattice` as its last row.
std::vector<Element> determinants(Elements start, const Elements& lattice) {
  std::vector<Element> values;
  start.emplace_back();
  for (const RelativeElement& a : lattice) {
    start.back() = a;
    values.push_back(determinant(start));
  }
  return values;
}

/// An element of the lattice that completes `start` to a basis of determinant `delta`, if any does.
/// @pre `delta` divides every determinant of elements of O_K.
std::optional<RelativeElement> complete(const field::Extension& field, const Elements& start,
                                        const Elements& lattice, const Element& delta) {
  const NumberField& base = field.base();
  const long m = base.degree();
  IntegerMatrix quotients(std::ssize(lattice), m);
  const std::vector<Element> values = inverse(delta) * determinants(start, lattice);
  for (long i = 0; i < quotients.rows(); ++i) {
    const std::optional<IntegerVector> quotient = base.coordinates(values[i]);
    require(quotient.has_value(), "the generator of the Steinitz ideal divides it");
    quotients.set_row(i, quotient.value());
  }
  // If the quotients span O_M, the Hermite basis starts with the coordinates of 1.
  const IntegerVector row = arith::hermite_basis(with_identity(quotients)).row(0);
  if (base.element(std::span(row).first(m)) != Element(1)) return std::nullopt;
  return combine(field, IntegerVector(row.begin() + m, row.end()), lattice);
}

std::optional<Element> steinitz_generator(const field::Extension& field,
                                          const std::vector<Element>& all_determinants) {
  std::optional<Element> delta =
      field::Ideal(field.base(), all_determinants).generator(discriminant(field.polynomial()));
  if (!delta) return std::nullopt;
  require(denominator(inverse(*delta) * all_determinants) == 1,
          "the generator of the Steinitz ideal divides it");
  return delta;
}

std::optional<RelativeBasis> quadratic_basis(const field::Extension& field,
                                             const Elements& lattice) {
  const auto delta = steinitz_generator(field, determinants({field.one()}, lattice));
  if (!delta) return std::nullopt;
  return RelativeBasis{field.one(), complete(field, {field.one()}, lattice, *delta).value()};
}

std::optional<RelativeBasis> cubic_basis(const field::Extension& field, const Elements& skew) {
  const Reducer reducer(field);
  const Elements lattice = reducer.reduce(skew);
  std::vector<Element> all_determinants;
  for (auto a = lattice.begin(); a != lattice.end(); ++a) {
    const auto more = determinants({field.one(), *a}, Elements(a + 1, lattice.end()));
    all_determinants.insert(all_determinants.end(), more.begin(), more.end());
  }
  const auto delta = steinitz_generator(field, all_determinants);
  if (!delta) return std::nullopt;

  // A positive share of all elements start a basis. The shortest are tried first.
  std::minstd_rand random;
  for (long attempt = 0, rank = std::ssize(lattice);; ++attempt) {
    IntegerVector factors(rank);
    if (attempt < rank) {
      factors[attempt] = 1;
    } else {
      const long range = attempt / rank;
      for (Integer& c : factors) c = static_cast<long>(random() % (2 * range + 1)) - range;
    }
    const RelativeElement first = combine(field, factors, lattice);
    if (const auto second = complete(field, {field.one(), first}, lattice, *delta)) {
      return RelativeBasis{field.one(), first, reducer.shorten(*second, first)};
    }
  }
}

}  // namespace

std::optional<RelativeBasis> relative_basis(const field::Extension& field,
                                            const Elements& integers) {
  if (field.degree() == 1) return RelativeBasis{field.one()};
  const Elements lattice = quotient_basis(field, integers);
  std::optional<RelativeBasis> basis =
      field.degree() == 2 ? quadratic_basis(field, lattice) : cubic_basis(field, lattice);
  if (!basis) return std::nullopt;
  for (long i = 1; i < field.degree(); ++i) {
    (*basis)[i] = without_integer_part(field.base(), (*basis)[i]);
  }
  return basis;
}

RelativeElement without_integer_part(const NumberField& base, RelativeElement a) {
  const Integer denominator = a[0].denominator();
  IntegerVector floors = base.coordinates(Rational(denominator) * a[0]).value();
  for (Integer& c : floors) c = arith::quotient(c, denominator);
  a[0] -= base.element(floors);
  return a;
}

}  // namespace relthue::power_bases
