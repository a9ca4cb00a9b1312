#include "solver/rational/discs.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "arith/roots/aberth.hpp"

namespace relthue::solver::rational {
namespace {

using arith::aberth::Complex;
using arith::aberth::taxicab;
using Reals = std::vector<double>;

/// Leaves doubles room for the powers of a root.
constexpr long most_coefficient_bits = 900;

long degree(const Reals& f) { return static_cast<long>(f.size()) - 1; }

struct Value {
  Complex value;

  double terms;  ///< The sum of their sizes.
  double error;  ///< Bounds that of `value`.
};

Value evaluate(const Reals& f, Complex z) {
  const double size = std::sqrt(std::norm(z)) + 0x1p-500;  // The norm may have underflowed.
  Value result{f.back(), std::abs(f.back()), 0};
  for (long k = degree(f) - 1; k >= 0; --k) {
    result.value = result.value * z + f[k];
    result.terms = result.terms * size + std::abs(f[k]);
  }
  result.error = result.terms * static_cast<double>(f.size()) * 0x1p-50;
  return result;
}

std::vector<Complex> propose_roots(const Reals& f) {
  std::vector<arith::aberth::Polar> polar;
  polar.reserve(f.size());
  for (const double a : f)
    polar.push_back({a == 0 ? -HUGE_VAL : std::log2(std::abs(a)), a < 0 ? -1 : 1});
  std::vector<Complex> points;
  points.reserve(f.size());
  for (const auto& [log_size, direction] : arith::aberth::seeds(polar))
    points.push_back(direction * std::exp2(log_size));
  arith::aberth::iterate(f, points);
  return points;
}

/// The disc of Braess and Hadeler around one of the points. Nothing if a number leaves the range
/// in which doubles have a bounded relative error.
std::optional<Disc> disc_around(const Reals& f, const std::vector<Complex>& points, long i) {
  Disc disc{.centre = points[i],
            .separation = std::numeric_limits<double>::infinity(),
            .slope = std::abs(f.back())};
  for (long j = 0; j < degree(f); ++j) {
    if (j == i) continue;
    const double square = std::norm(points[i] - points[j]);
    const double distance = std::sqrt(square);
    disc.slope *= distance;
    disc.separation = std::min(disc.separation, distance);
    if (!std::isnormal(square) || !std::isnormal(disc.slope)) return std::nullopt;
  }
  const Value at = evaluate(f, disc.centre);
  disc.terms = at.terms;
  disc.radius = 1.01 * static_cast<double>(degree(f)) * (taxicab(at.value) + at.error) / disc.slope;
  if (!std::isnormal(disc.radius)) return std::nullopt;
  return disc;
}

bool are_far_apart(const std::vector<Disc>& discs) {
  const double factor = 257 * static_cast<double>(discs.size());
  for (std::size_t i = 0; i < discs.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double distance = std::sqrt(std::norm(discs[i].centre - discs[j].centre));
      if (distance <= factor * (discs[i].radius + discs[j].radius)) return false;
    }
  }
  return true;
}

}  // namespace

std::optional<std::vector<Disc>> isolate_roots(Coefficients f) {
  Reals rounded;
  rounded.reserve(f.size());
  for (const Integer& coefficient : f) {
    if (coefficient.bits() > most_coefficient_bits) return std::nullopt;
    rounded.push_back(fmpz_get_d(coefficient.get()));
  }
  const std::vector<Complex> points = propose_roots(rounded);
  std::vector<Disc> discs;
  discs.reserve(points.size());
  for (long i = 0; i < degree(rounded); ++i) {
    const std::optional<Disc> disc = disc_around(rounded, points, i);
    if (!disc) return std::nullopt;
    discs.push_back(*disc);
  }
  if (!are_far_apart(discs)) return std::nullopt;
  std::erase_if(discs, [](const Disc& disc) { return disc.centre.imag() < -2 * disc.radius; });
  return discs;
}

}  // namespace relthue::solver::rational
