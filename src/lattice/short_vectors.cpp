#include "lattice/short_vectors.hpp"

#include <fmt/core.h>

#include "base/stop.hpp"

namespace relthue::lattice {

void for_each_short_vector(const RealRows& rows, double most,
                           const std::function<void(const IntegerVector&)>& visit) {
  CarriedBasis carried(rows, {});
  const Ellipsoid ellipsoid = carried.move_to(std::vector<Scale>(carried.columns()));
  if (ellipsoid.predicted_points() > most) {
    throw Error(ErrorKind::limit,
                fmt::format("a region holds more than {:.0e} points to enumerate", most));
  }
  const IntegerMatrix basis = carried.basis();
  ellipsoid.enumerate([&](const Ellipsoid::Point& point) {
    visit(combine_rows(IntegerVector(point.factors.begin(), point.factors.end()), basis));
  });
}

}  // namespace relthue::lattice
