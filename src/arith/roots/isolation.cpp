#include "arith/roots/isolation.hpp"

#include <algorithm>

#include "arith/roots/guesses.hpp"
#include "relthue/error.hpp"

namespace relthue::arith {
namespace {

Magnitude distance_down(const ComplexBall& a, const ComplexBall& b) {
  return magnitude_down(difference(a, b, 30));
}

/// The discs of radius n |f(z_i)| / |a prod (z_i - z_j)|. Each group of k overlapping discs holds
/// k roots.
std::vector<RootDisc> inclusion_discs(const ComplexPolynomial& f, const Guesses& guesses,
                                      long precision) {
  const long n = degree(f);
  Magnitude leading;
  acb_get_mag_lower(leading.get(), coefficient(f, n));
  std::vector<RootDisc> discs(n, {{}, {}, Magnitude::infinity(), leading});
  for (long i = 0; i < n; ++i) {
    for (long j = i + 1; j < n; ++j) {
      const Magnitude distance = distance_down(guesses[i], guesses[j]);
      for (RootDisc* disc : {&discs[i], &discs[j]}) {
        disc->nearest = std::min(disc->nearest, distance);
        disc->slope = product_down(disc->slope, distance);
      }
    }
    discs[i].centre = guesses[i];
    discs[i].radius = Magnitude(n) * magnitude(evaluate(f, guesses[i], precision)) / discs[i].slope;
  }
  return discs;
}

bool is_isolated(const RootDisc& disc) { return disc.radius.shifted(24) < disc.nearest; }

/// The groups of two or more guesses that lie far closer to each other than to the rest, and whose
/// discs overlap.
std::vector<std::vector<long>> clusters(const std::vector<RootDisc>& discs) {
  const long n = std::ssize(discs);
  std::vector<std::vector<long>> result;
  std::vector<char> taken(n);
  for (long first = 0; first < n; ++first) {
    if (taken[first] != 0 || is_isolated(discs[first])) continue;
    std::vector<std::pair<Magnitude, long>> around;
    for (long j = 0; j < n; ++j)
      around.emplace_back(distance_down(discs[first].centre, discs[j].centre), j);
    std::ranges::sort(around, [](const auto& a, const auto& b) { return a.first < b.first; });
    long size = 2;
    while (size < n && !(around[size - 1].first.shifted(4) < around[size].first)) ++size;
    std::vector<long> members(size);
    for (long k = 0; k < size; ++k) members[k] = around[k].second;
    const auto is_open = [&](long j) {
      return taken[j] == 0 && discs[j].nearest < discs[j].radius.shifted(2);
    };
    if (!std::ranges::all_of(members, is_open)) continue;
    for (const long j : members) taken[j] = 1;
    result.push_back(std::move(members));
  }
  return result;
}

}  // namespace

std::vector<RootDisc> isolate_roots(const Roots::Coefficients& coefficients) {
  constexpr long most_precision = 1L << 28;
  long precision = 64;
  ComplexPolynomial f = coefficients(precision);
  Guesses guesses = first_guesses(f);
  bool held_back = true;
  for (long round = 0; precision < most_precision && round < 100 + 10 * degree(f); ++round) {
    std::vector<RootDisc> discs = inclusion_discs(f, guesses, precision);
    if (std::ranges::all_of(discs, is_isolated)) return discs;
    if (held_back) f = coefficients(precision *= 2);
    for (const auto& cluster : clusters(discs)) spread_cluster(guesses, cluster, f, precision);
    held_back = improve(guesses, f, precision, 12 + degree(f) + 4 * round);
  }
  throw Error(ErrorKind::internal, "the roots of a polynomial could not be separated");
}

}  // namespace relthue::arith
