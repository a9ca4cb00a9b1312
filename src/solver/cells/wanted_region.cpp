#include "solver/cells/wanted_region.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "solver/cells/point_filter.hpp"

namespace relthue::solver::cells {
namespace {

/// A linear factor below this, in a unit that bounds it on the box, is taken for 0.
constexpr double negligible = 1e-10;
/// Factors so close are a tie, which the first root wins. The roots are known to about 2^-20.
constexpr double tie_bits = 1e-4;

/// A point of [-1, 1], or of the unit disc.
std::complex<double> draw(long local_degree, Random& random) {
  while (true) {
    const double real = 2 * uniform(random) - 1;
    const std::complex<double> z(real, local_degree == 1 ? 0 : 2 * uniform(random) - 1);
    if (std::norm(z) <= 1) return z;
  }
}

}  // namespace

WantedRegion::WantedRegion(const Frame& frame, const Cell& cell, std::span<const Box> boxes) {
  for (std::size_t v = 0; v < boxes.size(); ++v) {
    const Place& place = frame.places[v];
    const auto [height, width] = boxes[v];
    const Level lower = cell.ranges[v].lower;
    AtPlace& at = places_.emplace_back(
        AtPlace{&place, cell.roots[v], lower == zero_level ? 0 : level_value(lower - height),
                to_bits(height + width), place.product().most.approximate_log2()});
    for (long j = 0; j < place.roots().size(); ++j) {
      ComplexBall offset = difference(place.rough_centre(at.root), place.roots().isolated(j), 53);
      offset = midpoint(offset);
      const double reach = to_bits(height) + magnitude(offset).approximate_log2();
      const double bits = std::max(to_bits(width), reach);
      acb_sgn(offset.get(), offset.get(), 53);
      const Complex direction(offset.real().approximate(), offset.imag().approximate());
      at.factors.push_back(
          {bits, std::exp2(to_bits(width) - bits), direction * std::exp2(reach - bits)});
    }
  }
}

bool WantedRegion::holds(const AtPlace& at, Complex y, Complex x) {
  if (std::norm(x) > 1 || std::norm(y) > 1 || std::norm(y) < at.least_y * at.least_y) return false;
  double product_bits = 0;
  double least_bits = HUGE_VAL;
  long nearest = 0;
  for (long j = 0; j < std::ssize(at.factors); ++j) {
    const Factor& factor = at.factors[j];
    const double square = std::norm(factor.width * x + factor.slope * y);
    if (square < negligible * negligible) return false;
    const double bits = factor.bits + std::log2(square) / 2;
    product_bits += static_cast<double>(at.place->multiplicities()[j]) * bits;
    if (j < at.place->choices() && bits < least_bits - tie_bits) {
      least_bits = bits;
      nearest = j;
    }
  }
  return product_bits <= at.most_bits && (at.root == no_root || at.root == nearest);
}

bool WantedRegion::holds(const lattice::Ellipsoid::Point& point) const {
  const double* coordinates = point.coordinates.data();
  for (const AtPlace& at : places_) {
    const long d = at.place->local_degree();
    const double weight = coordinate_weight(d, std::ssize(point.coordinates) / 2);
    const auto [y, x] = coordinates_at(coordinates, d);
    if (!holds(at, y / weight, x / weight)) return false;
    coordinates += 2 * d;
  }
  return true;
}

Count WantedRegion::points_by_volume(double log_covolume, long draws, Random& random) const {
  double bits = -log_covolume;
  double second_moment = 1;  // Over the square of the mean.
  for (const AtPlace& at : places_) {
    const long d = at.place->local_degree();
    double hits = 0;
    for (long i = 0; i < draws; ++i) {
      const Complex y = draw(d, random);
      hits += holds(at, y, draw(d, random)) ? 1 : 0;
    }
    if (hits == 0) return {};
    // The box's volume, with a 4 for the two halves that a complex place takes off the covolume.
    const double box = d == 1 ? 4 : 4 * std::numbers::pi * std::numbers::pi;
    bits +=
        static_cast<double>(d) * at.box_bits + std::log2(box * hits / static_cast<double>(draws));
    second_moment *= 1 + 1 / hits;
  }
  const double mean = std::exp2(bits);
  return {mean, mean * mean * (second_moment - 1)};
}

}  // namespace relthue::solver::cells
