#include "solver/gaal/form_lattice.hpp"

#include <algorithm>
#include <cmath>

namespace relthue::solver::gaal {
namespace {

/// Exact. @pre The factor is finite and not 0.
lattice::Scale to_scale(const Magnitude& factor) {
  return {std::ldexp(static_cast<double>(MAG_MAN(factor.get())), -MAG_BITS),
          fmpz_get_si(MAG_EXPREF(factor.get()))};
}

Magnitude reciprocal_down(Magnitude value) {
  mag_inv_lower(value.get(), value.get());
  return value;
}

/// Lower bounds for the Gram-Schmidt lengths, or none if the balls are too wide for good ones.
std::vector<Magnitude> gram_schmidt_lengths(const BallMatrix& rows, long precision) {
  BallMatrix transpose(rows.columns(), rows.rows());
  arb_mat_transpose(transpose.get(), rows.get());
  BallMatrix gram = product(rows, transpose, precision);
  if (arb_mat_cho(gram.get(), gram.get(), precision) == 0) return {};
  std::vector<Magnitude> lengths(rows.rows());
  for (long i = 0; i < rows.rows(); ++i) {
    if (arb_rel_accuracy_bits(gram.entry(i, i)) < 20) return {};
    arb_get_mag_lower(lengths[i].get(), gram.entry(i, i));
  }
  return lengths;
}

}  // namespace

FormLattice::FormLattice(const Constants& constants, const LinearForm& form)
    : constants_(constants),
      form_(form),
      carried_([&constants, &form](long precision) { return constants.lattice(form, precision); },
               {}) {}

lattice::Ellipsoid FormLattice::reduce(const Magnitude& coordinates, const Magnitude& form) {
  std::vector scales(carried_.columns(), to_scale(form));
  std::fill_n(scales.begin(), 2 * constants_.m, to_scale(coordinates));
  return carried_.move_to(scales);
}

FormLattice::Lengths FormLattice::lengths(const Integer& h) {
  static_cast<void>(reduce(Magnitude(1), Magnitude(h)));
  const BallMatrix transform(basis());
  for (long extra = 64;; extra *= 2) {
    const long bits = h.bits() + extra;
    BallMatrix rows = product(transform, constants_.lattice(form_, bits), bits);
    for (long i = 0; i < rows.rows(); ++i) {
      for (long j = rows.rows(); j < rows.columns(); ++j) {
        arb_mul_fmpz(rows.entry(i, j), rows.entry(i, j), h.get(), bits);
      }
    }
    const std::vector<Magnitude> lengths = gram_schmidt_lengths(rows, extra);
    if (!lengths.empty())
      return {lengths.front(), *std::min_element(lengths.begin(), lengths.end()), bits};
  }
}

lattice::Ellipsoid FormLattice::ellipsoid(const Integer& low, const Integer& high) {
  const Magnitude radius = root(Magnitude(2 * constants_.m + 1), 2);
  const Magnitude width = form_.d / power_down(magnitude_down(low), constants_.n - 1);
  return reduce(reciprocal_down(radius * Magnitude(high)), reciprocal_down(radius * width));
}

}  // namespace relthue::solver::gaal
