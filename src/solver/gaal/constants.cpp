#include "solver/gaal/constants.hpp"

#include <algorithm>

#include "field/images.hpp"

namespace relthue::solver::gaal {
namespace {

using arith::ComplexBall;
using arith::Magnitude;
using field::Element;
using field::NumberField;

std::vector<Element> preferred_basis(const NumberField& field) {
  const Element t = field.reduce(Element::of({0, 1}));
  const auto has_denominator = [](const Element& b) { return b.denominator() != 1; };
  if (!field.is_integral(t) || std::ranges::any_of(field.basis(), has_denominator))
    return field.basis();
  std::vector<Element> powers(field.degree());
  for (long k = 0; k < field.degree(); ++k) powers[k].set_coefficient(k, 1);
  return powers;
}

/// The row norm of the inverse of the paper's matrix S.
Magnitude coordinate_factor(const NumberField& field, std::span<const Element> basis) {
  for (long precision = 64;; precision *= 2) {
    const auto dual = dual_images(field, basis, precision);
    Magnitude norm;
    Magnitude error;
    for (long i = 0; i < field.degree(); ++i) {
      Magnitude sum;
      for (const auto& place : dual) {
        sum = sum + magnitude(place[i]);
        error = error + radius(place[i]);
      }
      norm = std::max(norm, sum);
    }
    if (error.shifted(24) < norm) return norm;
  }
}

/// Lower bounds for c_hji, half the distances from root i to the others.
std::vector<Magnitude> half_distances(const arith::Roots& roots, long i) {
  std::vector<Magnitude> result;
  for (long j = 0; j < roots.size(); ++j) {
    if (j == i) continue;
    result.push_back(
        magnitude_down(difference(roots.isolated(i), roots.isolated(j), 64)).shifted(-1));
  }
  return result;
}

/// A lower bound for |Im z|.
Magnitude height_down(const ComplexBall& z) {
  Magnitude result;
  arb_get_mag_lower(result.get(), acb_imagref(z.get()));
  return result;
}

}  // namespace

Constants::Constants(const equation::Problem& asked)
    : problem(asked),
      field(*asked.field),
      m(field.degree()),
      n(asked.form.degree()),
      basis(preferred_basis(field)),
      c2(coordinate_factor(field, basis)) {
  const Element right = field.divide(problem.right, problem.form.coefficients.back());
  Magnitude house_of_roots;
  Magnitude house_of_right;
  if (field.real_places() < m) absolute_bound = Magnitude::infinity();
  for (long place = 0; place < field.places(); ++place) {
    const arith::Roots& here =
        *roots.emplace_back(roots_at(field, problem.form.coefficients, place));
    const Magnitude k = magnitude(field.embed(right, place, 40));
    const Magnitude reach = root(k, n);
    house_of_right = std::max(house_of_right, k);
    for (long i = 0; i < here.count_up_to_conjugation(); ++i) {
      house_of_roots = std::max(house_of_roots, magnitude(here.refined(i, 40)));
      absolute_bound = std::max(absolute_bound, reach / height_down(here.isolated(i)));
      Magnitude c = k;
      for (const Magnitude& half : half_distances(here, i)) {
        c = c / half;
        c1 = std::max(c1, reach / half);
      }
      forms.push_back({place, i, i < here.real_count(), c, {}});
    }
  }
  c3 = root(house_of_right, n) / house_of_roots;
  c4 = std::max(c1, c3);
  c5 = c2 * std::max(house_of_roots.shifted(1), Magnitude(1));
  for (LinearForm& form : forms) form.d = form.c * power(c5, n - 1);
  initial_bound = floor(c5 * std::max(magnitude(problem.bound), c4));
}

equation::Point Constants::point(std::span<const arith::Integer> coordinates) const {
  equation::Point result;
  for (long i = 0; i < m; ++i) {
    result.x += coordinates[i] * basis[i];
    result.y += coordinates[m + i] * basis[i];
  }
  return result;
}

arith::BallMatrix Constants::lattice(const LinearForm& form, long precision) const {
  arith::BallMatrix rows(2 * m, 2 * m + (form.real ? 1 : 2));
  ComplexBall minus_root = roots[form.place]->refined(form.root, precision);
  acb_neg(minus_root.get(), minus_root.get());
  for (long i = 0; i < 2 * m; ++i) {
    ComplexBall entry = field.embed(basis[i % m], form.place, precision);
    if (i >= m) acb_mul(entry.get(), entry.get(), minus_root.get(), precision);
    arb_one(rows.entry(i, i));
    arb_swap(rows.entry(i, 2 * m), acb_realref(entry.get()));
    if (!form.real) arb_swap(rows.entry(i, 2 * m + 1), acb_imagref(entry.get()));
  }
  return rows;
}

arith::Integer floor(const Magnitude& value) {
  arith::Integer result;
  mag_get_fmpz_lower(result.get(), value.get());
  return result;
}

}  // namespace relthue::solver::gaal
