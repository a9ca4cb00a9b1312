#include "field/units.hpp"

#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

#include "base/limits.hpp"
#include "base/stop.hpp"
#include "field/residue_map.hpp"
#include "relthue/error.hpp"

#include "field/pari/bridge.hpp"

namespace relthue::field {
namespace {

using Word = unsigned long;

/// Independent elements stay dependent at so many further primes with a chance of about 2^-64.
constexpr long spare_primes = 64;

/// The prime factors of n, with their multiplicities.
std::vector<long> prime_factors(long n) {
  std::vector<long> primes;
  for (long p = 2; n > 1; ++p) {
    for (; n % p == 0; n /= p) primes.push_back(p);
  }
  return primes;
}

/// A p-th power residue character on each element, as a number modulo p.
/// Nothing if it is not defined on one of them.
std::optional<std::vector<Word>> character(const ResidueMap& map, long p,
                                           std::span<const Element> elements) {
  const Word q = map.prime();
  const auto exponent = static_cast<long>((q - 1) / p);
  Word root = 1;
  for (Word base = 2; root == 1; ++base) root = n_powmod2(base, exponent, q);
  std::vector<Word> values;
  for (const Element& element : elements) {
    const Word residue = map(element).value_or(0);
    if (residue == 0) return std::nullopt;
    Word steps = 0;
    for (Word x = n_powmod2(residue, exponent, q); x != 1; x = n_mulmod2(x, root, q)) ++steps;
    values.push_back(steps);
  }
  return values;
}

/// The values of characters on a list of elements, one character a row, in reduced echelon form.
class CharacterTable {
 public:
  /// Adds characters until the first `wanted` elements are proved independent, or that seems false.
  CharacterTable(const NumberField& field, long p, std::span<const Element> elements, long wanted) {
    const long columns = std::ssize(elements);
    nmod_mat_init(table_, columns + 1, columns, p);
    long tries = wanted + spare_primes;
    for (Word q = 1024 * p + 1; tries > 0 && !independent(wanted); q += p) {
      if (n_is_prime(q) == 0) continue;
      throw_if_stopped();
      bool used = false;
      for (const ResidueMap& map : ResidueMap::all(field, q)) {
        const auto values = character(map, p, elements);
        if (!values) continue;
        for (long j = 0; j < columns; ++j) nmod_mat_set_entry(table_, columns, j, (*values)[j]);
        nmod_mat_rref(table_);
        used = true;
      }
      if (used) --tries;
    }
  }
  CharacterTable(const CharacterTable&) = delete;
  CharacterTable& operator=(const CharacterTable&) = delete;
  ~CharacterTable() { nmod_mat_clear(table_); }

  [[nodiscard]] long at(long row, long column) const {
    return static_cast<long>(nmod_mat_get_entry(table_, row, column));
  }
  /// Whether the first `count` elements are proved independent modulo p-th powers.
  [[nodiscard]] bool independent(long count) const {
    return count == 0 || at(count - 1, count - 1) != 0;
  }

 private:
  nmod_mat_t table_;
};

/// As many elements as the units modulo p-th powers have dimensions.
std::vector<Element> generators_for(long p, std::span<const Element> units,
                                    std::span<const Element> torsion) {
  std::vector<Element> generators(units.begin(), units.end());
  if (std::ssize(torsion) % p == 0) generators.push_back(torsion[1]);
  return generators;
}

/// `root_up_to_unit` for a prime exponent.
std::optional<Element> prime_root(const NumberField& field, std::vector<Element> generators,
                                  Element a, long p) {
  const long count = std::ssize(generators);
  generators.push_back(a);
  const CharacterTable table(field, p, generators, count);
  if (!table.independent(count)) {
    throw Error(ErrorKind::internal, "the units are not independent modulo powers");
  }
  if (table.independent(count + 1)) return std::nullopt;
  for (long i = 0; i < count; ++i) {
    a = field.multiply(a, field.power(generators[i], (p - table.at(i, count)) % p));
  }
  std::vector<Element> roots = nth_roots(field, a, p);
  if (roots.empty()) return std::nullopt;
  return std::move(roots.back());
}

/// The fundamental units under GRH. Null if they are too large to write down.
GEN fundamental_units(GEN nf) {
  GEN bnf = Buchall(nf, nf_FORCE, DEFAULTPREC);
  GEN logarithms = real_i(bnf_get_logfu(bnf));
  const double most = static_cast<double>(limits::unit_digits) * std::numbers::ln10;
  if (gcmp(gsupnorm(logarithms, DEFAULTPREC), dbltor(most)) > 0) return nullptr;
  GEN units = gcopy(member_fu(bnf));
  obj_free(bnf);
  return units;
}

Error past_limit(const std::string& what, long digits) {
  return {ErrorKind::limit, "a right side of `unit` needs the units of the field, but " + what +
                                " more than " + std::to_string(digits) + " digits"};
}

}  // namespace

std::vector<Element> roots_of_unity(const NumberField& field) {
  const Element one(1);
  if (field.real_places() > 0) return {one, -one};
  const pari::Field& inside = field.pari_field();
  const pari::Scope scope;
  const Element generator =
      inside.to_element(scope.run([&] { return gel(nfrootsof1(inside.nf()), 2); }));
  std::vector<Element> roots{one};
  for (Element z = generator; z != one; z = field.multiply(z, generator)) roots.push_back(z);
  return roots;
}

bool generate_modulo_powers(const NumberField& field, std::span<const Element> units, long n) {
  const auto is_unit = [&](const Element& a) { return field.is_unit(a); };
  if (std::ssize(units) != field.places() - 1 || !std::ranges::all_of(units, is_unit)) return false;
  const std::vector<Element> torsion = roots_of_unity(field);
  return std::ranges::all_of(prime_factors(n), [&](long p) {
    const std::vector<Element> generators = generators_for(p, units, torsion);
    const long count = std::ssize(generators);
    return CharacterTable(field, p, generators, count).independent(count);
  });
}

std::vector<Element> units_modulo_powers(const NumberField& field, long n) {
  if (field.places() == 1) return {};
  if (std::ssize(abs(field.discriminant()).str()) > limits::unit_discriminant_digits) {
    throw past_limit("its discriminant has", limits::unit_discriminant_digits);
  }
  const pari::Field& inside = field.pari_field();
  const pari::Scope scope;
  GEN found = scope.run([&] { return fundamental_units(inside.nf()); });
  if (found == nullptr) throw past_limit("they have", limits::unit_digits);
  std::vector<Element> units;
  for (long i = 1; i < lg(found); ++i) units.push_back(inside.to_element(gel(found, i)));
  if (!generate_modulo_powers(field, units, n)) {
    throw Error(ErrorKind::internal, "the units that PARI found could not be proved adequate");
  }
  return units;
}

std::optional<Element> root_up_to_unit(const NumberField& field, std::span<const Element> units,
                                       const Element& a, long n) {
  const std::vector<Element> torsion = roots_of_unity(field);
  std::optional<Element> root = a;
  for (const long p : prime_factors(n)) {
    if (root) root = prime_root(field, generators_for(p, units, torsion), *root, p);
  }
  return root;
}

}  // namespace relthue::field
