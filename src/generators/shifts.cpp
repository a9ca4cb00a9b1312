#include "generators/shifts.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/work_meter.hpp"
#include "generators/derivation.hpp"

namespace relthue::power_bases {
namespace {

/// The conjugates of an element: three over one embedding of M, then three over the other.
using Conjugates = std::array<ComplexBall, 6>;

std::vector<ComplexBall> all_images(const NumberField& field, const Element& a, long precision) {
  std::vector<ComplexBall> images;
  for (long place = 0; place < field.places(); ++place) {
    images.push_back(a.at(place, precision));
    if (field.local_degree(place) == 1) continue;
    images.push_back(conjugate(images.back()));
  }
  return images;
}

Conjugates conjugates(const NumberField& field, const Element& root, const Element& a,
                      long precision) {
  const std::vector<ComplexBall> roots = all_images(field, root, 32);
  std::vector<ComplexBall> images = all_images(field, a, precision);
  Conjugates result;
  std::array<size_t, 2> next{0, 3};
  for (size_t i = 0; i < images.size(); ++i) {
    const Ball sum = roots[i].real() + roots[i].imag();  // ±sqrt|D|, real or imaginary.
    result.at(next[sum.sign() > 0 ? 0 : 1]++) = std::move(images[i]);
  }
  return result;
}

/// Finds the integers a with |(a + w_1) ... (a + w_9)| = |D|^-3, and perhaps a few more.
class ShiftFinder {
 public:
  ShiftFinder(const Integer& discriminant, long precision)
      : cube_(arith::power(discriminant, 3)), precision_(precision) {}

  /// @param h  The conjugates of an element, divided by the first conjugate of sqrt(D).
  const std::vector<Integer>& operator()(const Conjugates& h) {
    found_.clear();
    for (size_t k = 0; k < w_.size(); ++k) {
      acb_sub(w_[k].get(), h[k / 3].get(), h[3 + k % 3].get(), precision_);
      add_neighbours(w_[k]);
    }
    std::erase_if(found_, [&](const Integer& a) { return is_excluded(a); });
    return found_;
  }

 private:
  /// Some factor is at most 3^(-1/3) < 3/4, so a is next to the midpoint of -w.
  void add_neighbours(const ComplexBall& w) {
    require(mag_cmp_2exp_si(arb_radref(acb_realref(w.get())), -2) < 0, "the balls are narrow");
    Magnitude height;
    arb_get_mag_lower(height.get(), acb_imagref(w.get()));
    if (mag_cmp_2exp_si(height.get(), 0) >= 0) return;
    Integer floor;
    arf_get_fmpz(floor.get(), arb_midref(acb_realref(w.get())), ARF_RND_FLOOR);
    for (const Integer& a : {-floor, -floor - 1}) {
      if (std::find(found_.begin(), found_.end(), a) == found_.end()) found_.push_back(a);
    }
  }

  bool is_excluded(const Integer& a) {
    Magnitude lower = arith::magnitude_down(cube_);
    for (const ComplexBall& w : w_) {
      acb_add_fmpz(factor_.get(), w.get(), a.get(), 32);
      lower = arith::product_down(std::move(lower), arith::magnitude_down(factor_));
    }
    return mag_cmp_2exp_si(lower.get(), 0) > 0;
  }

  Integer cube_;
  long precision_;
  std::array<ComplexBall, 9> w_;
  ComplexBall factor_;
  std::vector<Integer> found_;
};

/// Enough bits to know every conjugate in the orbits to within 2^-64, after all steps.
long working_precision(const Element& unit, const std::vector<Orbit>& orbits) {
  const Magnitude growth = unit.house();
  Magnitude largest(1);
  for (const Orbit& orbit : orbits) {
    const long reach = std::max(std::abs(orbit.lowest), std::abs(orbit.highest));
    largest = std::max(largest, orbit.generator.house() * arith::power(growth, reach));
  }
  return 96 + std::lround(largest.approximate_log2());
}

}  // namespace

std::vector<Shift> candidate_shifts(const NumberField& field, const Element& root,
                                    const Element& unit, const std::vector<Orbit>& orbits,
                                    const Control& control) {
  const long precision = working_precision(unit, orbits);
  const double step_seconds = 5e-6 + 5e-8 * std::pow(static_cast<double>(precision) / 64, 1.5);
  long steps = 0;
  for (const Orbit& orbit : orbits) steps += std::max(orbit.highest - orbit.lowest + 1, 0L);
  WorkMeter meter(control);
  meter.expect({static_cast<double>(steps) * step_seconds,
                "Too many units of the subfield are to be tried. A smaller bound would help"});
  ShiftFinder find(to_integer(root * root), precision);
  const ComplexBall difference = conjugates(field, root, root, precision)[0];
  const Conjugates step = conjugates(field, root, unit, precision);

  std::vector<Shift> shifts;
  for (size_t index = 0; index < orbits.size(); ++index) {
    const Orbit& orbit = orbits[index];
    Conjugates h = conjugates(field, root, orbit.generator, precision);
    for (size_t i = 0; i < h.size(); ++i) {
      h[i] = h[i] * power(step[i], orbit.lowest) / difference;
    }
    for (long e = orbit.lowest; e <= orbit.highest; ++e) {
      meter.advance(step_seconds);
      for (const Integer& a : find(h)) shifts.push_back({index, e, a});
      for (size_t i = 0; i < h.size(); ++i) {
        acb_mul(h[i].get(), h[i].get(), step[i].get(), precision);  // In place: this loop is hot.
      }
    }
  }
  return shifts;
}

}  // namespace relthue::power_bases
