/// @file
/// Aberth's iteration in doubles. It only proposes roots: no proof rests on it.
#pragma once

#include <cmath>
#include <complex>
#include <numbers>
#include <optional>
#include <span>
#include <vector>

namespace relthue::arith::aberth {

using Complex = std::complex<double>;

/// The number direction * 2^log_size. The size of 0 is minus infinity.
struct Polar {
  double log_size;
  Complex direction;
};

/// An upper bound for |z| that cannot underflow.
inline double taxicab(Complex z) { return std::abs(z.real()) + std::abs(z.imag()); }
inline Complex reciprocal(Complex z) { return std::conj(z) / std::norm(z); }

/// Starting points, as Bini proposed: for each edge of the Newton polygon, the roots of its two end
/// terms. They are turned a little, so that no two are conjugate.
inline std::vector<Polar> seeds(std::span<const Polar> f) {
  constexpr double turn = 0.2;
  const long n = std::ssize(f) - 1;
  std::vector<Polar> result;
  result.reserve(n);
  long left = 0;
  for (; left < n && std::isinf(f[left].log_size); ++left) result.push_back({0, 0});
  for (long right = n; left < n; left = right) {
    const auto slope = [&](long k) {
      return (f[k].log_size - f[left].log_size) / static_cast<double>(k - left);
    };
    right = n;
    for (long k = n - 1; k > left; --k) {
      if (slope(k) > slope(right)) right = k;
    }
    const auto count = static_cast<double>(right - left);
    const double angle = std::arg(-f[left].direction * std::conj(f[right].direction)) + turn;
    const Complex step = std::polar(1.0, 2 * std::numbers::pi / count);
    Complex direction = std::polar(1.0, angle / count);
    for (long k = left; k < right; ++k, direction *= step)
      result.push_back({-slope(right), direction});
  }
  return result;
}

/// f'(z) / f(z), or nothing if f(z) is lost in rounding errors. Outside the unit circle it
/// evaluates the reversed polynomial, which cannot overflow.
template <class Coefficient>
std::optional<Complex> logarithmic_derivative(const std::vector<Coefficient>& f, Complex z) {
  const long n = std::ssize(f) - 1;
  const bool outside = std::norm(z) > 1;
  const Complex x = outside ? reciprocal(z) : z;
  const double size = std::sqrt(std::norm(x));
  Complex value;
  Complex slope;
  double scale = 0;
  for (long k = 0; k <= n; ++k) {
    const Coefficient term = f[outside ? k : n - k];
    slope = slope * x + value;
    value = value * x + term;
    scale = scale * size + taxicab(term);
  }
  if (taxicab(value) <= 0x1p-51 * scale) return std::nullopt;
  const Complex ratio = slope / value;
  return outside ? x * (static_cast<double>(n) - x * ratio) : ratio;
}

/// Moves the points towards the roots, until their steps are lost in the last bits.
template <class Coefficient>
void iterate(const std::vector<Coefficient>& f, std::vector<Complex>& z) {
  const long n = std::ssize(z);
  const long most_sweeps = 60 + n;
  std::vector<char> settled(n);
  for (long sweep = 0, open = n; open > 0 && sweep < most_sweeps; ++sweep) {
    for (long i = 0; i < n; ++i) {
      if (settled[i] != 0) continue;
      Complex step;
      if (std::optional<Complex> sum = logarithmic_derivative(f, z[i])) {
        for (long j = 0; j < n; ++j) {
          if (j != i) *sum -= reciprocal(z[i] - z[j]);
        }
        step = reciprocal(*sum);
      }
      if (std::isfinite(taxicab(step))) z[i] -= step;
      if (taxicab(step) > 0x1p-46 * taxicab(z[i])) continue;
      settled[i] = 1;
      --open;
    }
  }
}

}  // namespace relthue::arith::aberth
