// Ideal::generator, the one member of Ideal that needs a class group.
#include <fmt/core.h>

#include <cmath>
#include <memory>
#include <numbers>

#include "base/limits.hpp"
#include "field/ideal.hpp"
#include "relthue/error.hpp"

#include "field/pari/bridge.hpp"

namespace relthue::field {
namespace {

/// The ideal that the elements generate, in Hermite form. Call it inside Scope::run.
GEN to_ideal(const pari::Field& bridge, std::span<const Element> elements) {
  GEN ideal = cgetg(1, t_MAT);
  for (const Element& a : elements) {
    if (!a.is_zero()) ideal = idealadd(bridge.nf(), ideal, bridge.to_gen(a));
  }
  return ideal;
}

/// PARI's class group and units, which assume GRH.
GEN class_group(const pari::Scope& scope, const NumberField& field) {
  if (arith::abs(field.discriminant()) >=
      arith::power(Integer(10), limits::unit_discriminant_digits)) {
    throw Error(ErrorKind::limit,
                fmt::format("a relative basis needs the class group of the base field, whose "
                            "discriminant is past the limit of {} digits",
                            limits::unit_discriminant_digits));
  }
  GEN nf = field.pari_field().nf();
  return scope.run([&] { return bnfinit0(gcopy(nf), 1, nullptr, DEFAULTPREC); });
}

/// Removes the hypothesis from the class group, by factoring all ideals below Minkowski's bound.
void certify(const pari::Scope& scope, const NumberField& field, GEN bnf) {
  const auto m = static_cast<double>(field.degree());
  const auto complex_places = static_cast<double>(field.places() - field.real_places());
  const double minkowski = std::exp2(arith::approximate_log2(field.discriminant()) / 2) *
                           std::pow(4 / std::numbers::pi, complex_places) * std::tgamma(m + 1) /
                           std::pow(m, m);
  if (minkowski > limits::class_group_bound) {
    throw Error(ErrorKind::limit,
                fmt::format("under GRH there is no relative basis, and so no generator; a proof "
                            "needs all ideals of norm up to {:.0e}, past the limit of {:.0e}",
                            minkowski, limits::class_group_bound));
  }
  if (scope.run([&] { return bnfcertify(bnf) == 1 ? gen_1 : gen_0; }) != gen_1) {
    throw Error(ErrorKind::internal, "the class group of the base field could not be proved");
  }
}

void check_unit_size(const pari::Scope& scope, GEN bnf) {
  GEN logarithms = bnf_get_logfu(bnf);
  if (lg(logarithms) == 1) return;
  GEN largest = scope.run([&] { return gceil(vecmax(gabs(real_i(logarithms), DEFAULTPREC))); });
  if (pari::to_integer(largest) > std::lround(limits::unit_digits * std::numbers::ln10)) {
    throw Error(ErrorKind::limit,
                fmt::format("the units of the base field are past the limit of {} digits",
                            limits::unit_digits));
  }
}

/// A generator of a principal ideal, of about one size at all places. Call it inside Scope::run.
GEN balanced_generator(GEN bnf, GEN ideal) {
  return gel(bnfisprincipal0(bnf, ideal, nf_GEN | nf_FORCE), 2);
}

/// Multiplies d by fundamental units while that lowers the house of d^2 * weight, and fixes its
/// sign. Versions of PARI balance a generator differently. Call it inside Scope::run.
GEN polished(GEN bnf, GEN d, GEN weight) {
  GEN nf = bnf_get_nf(bnf);
  GEN units = bnf_get_fu(bnf);
  const auto house = [&](GEN a) {
    GEN weighted = algtobasis(nf, nfmul(nf, nfsqr(nf, a), weight));
    return gsupnorm(RgM_RgC_mul(nf_get_M(nf), weighted), DEFAULTPREC);
  };
  for (long j = 1; j < lg(units); ++j) {
    for (GEN unit : {gel(units, j), nfinv(nf, gel(units, j))}) {
      while (gcmp(house(nfmul(nf, d, unit)), house(d)) < 0) d = nfmul(nf, d, unit);
    }
  }
  return gsigne(pollead(nf_to_scalar_or_alg(nf, d), -1)) < 0 ? gneg(d) : d;
}

}  // namespace

std::optional<Element> Ideal::generator(const Element& weight) const {
  const NumberField& field = *field_;
  const std::vector<Element> elements = basis();
  const pari::Field& bridge = field.pari_field();
  const pari::Scope scope;
  GEN bnf = class_group(scope, field);
  const std::unique_ptr<long, void (*)(GEN)> caches(bnf, obj_free);  // They are not on the stack.
  GEN ideal = scope.run([&] { return to_ideal(bridge, elements); });
  if (ZV_equal0(scope.run([&] { return bnfisprincipal0(bnf, ideal, 0); })) == 0) {
    certify(scope, field, bnf);
    return std::nullopt;
  }
  check_unit_size(scope, bnf);
  return bridge.to_element(scope.run([&] {
    GEN nf = bnf_get_nf(bnf);
    GEN d = balanced_generator(bnf, ideal);
    if (field.places() == 1) return d;
    GEN weighted = nfmul(nf, nfsqr(nf, d), bridge.to_gen(weight));
    GEN excess =
        bnfisunit(bnf, nfdiv(nf, weighted, balanced_generator(bnf, idealhnf(nf, weighted))));
    GEN halves = gdivent(vecslice(excess, 1, field.places() - 1), gen_2);
    d = nfdiv(nf, d, nffactorback(nf, bnf_get_fu(bnf), halves));
    return polished(bnf, d, bridge.to_gen(weight));
  }));
}

}  // namespace relthue::field
