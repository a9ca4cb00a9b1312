#include "arith/factor.hpp"

#include <flint/fmpz_poly_factor.h>

#include "arith/aside.hpp"

namespace relthue::arith {
namespace {

struct FactorsTraits {
  using Struct = fmpz_poly_factor_struct;
  static void init(Struct* x) { fmpz_poly_factor_init(x); }
  static void clear(Struct* x) { fmpz_poly_factor_clear(x); }
};

using Method = void (*)(fmpz_poly_factor_struct*, const fmpz_poly_struct*);

std::vector<RationalFactor> factor_by(Method method, const Polynomial& f) {
  Handle<FactorsTraits> factors;
  method(factors.get(), primitive_part(f).get());
  std::vector<RationalFactor> result(factors.get()->num);
  for (long i = 0; i < factors.get()->num; ++i) {
    fmpq_poly_set_fmpz_poly(result[i].polynomial.get(), factors.get()->p + i);
    result[i].multiplicity = factors.get()->exp[i];
  }
  return result;
}

}  // namespace

std::vector<RationalFactor> factor(const Polynomial& f) {
  return stoppably(is_large(f, f.degree()), factor_by, &fmpz_poly_factor, f);
}

std::vector<RationalFactor> squarefree_factors(const Polynomial& f) {
  return stoppably(is_large(f, f.degree()), factor_by, &fmpz_poly_factor_squarefree, f);
}

}  // namespace relthue::arith
