#include "lattice/reduce.hpp"

#include <flint/fmpz_lll.h>

#include "base/stop.hpp"
#include "lattice/kernel/kernel.hpp"

namespace relthue::lattice {

IntegerMatrix reducing_transform(const IntegerMatrix& rows) {
  if (rows.rows() < 2) return IntegerMatrix::identity(rows.rows());
  if (rows.columns() <= max_rank) {
    DigitMatrix columns = to_digits(rows);
    if (const auto digits = Kernel().reduce(columns)) {
      IntegerMatrix transform = to_integers(*digits);
      if (abs(determinant(transform)) == 1) return transform;
    }
  }
  return flint_reducing_transform(rows);
}

IntegerMatrix flint_reducing_transform(IntegerMatrix rows) {
  IntegerMatrix transform = IntegerMatrix::identity(rows.rows());
  fmpz_lll_t settings;
  fmpz_lll_context_init_default(settings);
  fmpz_lll(rows.get(), transform.get(), settings);
  return transform;
}

}  // namespace relthue::lattice
