#include "reducer.hpp"

#include "field/pari/bridge.hpp"

namespace relthue::bench {
namespace {

namespace pari = field::pari;

/// ZM_lll is the function behind `qflll`.
Reducer reducer(std::string setting, long flags) {
  return {"PARI", std::move(setting), [flags](arith::IntegerMatrix& rows) {
            const pari::Scope scope;
            double seconds = 0;
            GEN reduced = scope.run([&] {
              GEN basis = zeromatcopy(rows.columns(), rows.rows());
              for (long i = 0; i < rows.rows(); ++i) {
                for (long j = 0; j < rows.columns(); ++j) {
                  gcoeff(basis, j + 1, i + 1) = pari::to_gen(rows.entry(i, j));
                }
              }
              seconds = seconds_of([&] { basis = ZM_lll(basis, 0.75, flags); });
              return basis;
            });
            for (long i = 0; i < rows.rows(); ++i) {
              for (long j = 0; j < rows.columns(); ++j) {
                rows.set(i, j, pari::to_integer(gcoeff(reduced, j + 1, i + 1)));
              }
            }
            return seconds;
          }};
}

}  // namespace

std::vector<Reducer> pari_reducers() { return {reducer("in place", LLL_INPLACE)}; }

}  // namespace relthue::bench
