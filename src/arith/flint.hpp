/// @file
/// FLINT 2 with Arb beside it, or FLINT 3, and value semantics for their C structures.
#pragma once

#include <gmp.h>  // Before FLINT, which otherwise hides its GMP functions.

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_mat.h>
#include <flint/mag.h>
#else
#include <acb_poly.h>
#include <arb_mat.h>
#endif

#include <utility>

/// The traits of a structure whose functions are prefix_init, prefix_clear and prefix_set.
#define RELTHUE_TRAITS(Name, Type, prefix)                               \
  struct Name {                                                          \
    using Struct = Type;                                                 \
    static void init(Struct* x) { prefix##_init(x); }                    \
    static void clear(Struct* x) { prefix##_clear(x); }                  \
    static void copy(Struct* x, const Struct* y) { prefix##_set(x, y); } \
  }

namespace relthue::arith {

/// Owns one Traits::Struct, which Traits initialises, clears and copies.
template <class Traits>
class Handle {
 public:
  using Struct = typename Traits::Struct;

  Handle() noexcept { Traits::init(&value_); }
  Handle(const Handle& other) : Handle() { Traits::copy(&value_, &other.value_); }
  Handle(Handle&& other) noexcept : Handle() { std::swap(value_, other.value_); }
  Handle& operator=(const Handle& other) {
    if (this != &other) Traits::copy(&value_, &other.value_);
    return *this;
  }
  Handle& operator=(Handle&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Handle() { Traits::clear(&value_); }

  [[nodiscard]] Struct* get() noexcept { return &value_; }
  [[nodiscard]] const Struct* get() const noexcept { return &value_; }

 private:
  Struct value_;
};

}  // namespace relthue::arith
