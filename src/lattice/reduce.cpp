#include "lattice/reduce.hpp"

#include <flint/fmpz_lll.h>

#include "base/stop.hpp"
#include "lattice/kernel/kernel.hpp"

namespace relthue::lattice {

arith::IntegerMatrix reducing_transform(const arith::IntegerMatrix& rows) {
  if (rows.rows() < 2) return arith::IntegerMatrix::identity(rows.rows());
  if (rows.columns() <= max_rank) {
    DigitMatrix columns = to_digits(rows);
    if (const auto digits = Kernel().reduce(columns)) {
      arith::IntegerMatrix transform = to_integers(*digits);
      if (abs(determinant(transform)) == 1) return transform;
    }
  }
  return flint_reducing_transform(rows);
}

arith::IntegerMatrix flint_reducing_transform(arith::IntegerMatrix rows) {
  arith::IntegerMatrix transform = arith::IntegerMatrix::identity(rows.rows());
  fmpz_lll_t settings;
  fmpz_lll_context_init_default(settings);
  fmpz_lll(rows.get(), transform.get(), settings);
  return transform;
}

}  // namespace relthue::lattice
