/// @file
/// Stopping during one long call of FLINT, which cannot be left.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "arith/polynomial.hpp"
#include "base/stop.hpp"

namespace relthue::arith {

/// Does the work on a thread of its own, and waits. A stop request ends the waiting, and leaves
/// that thread to finish unobserved. So the work must own all that it uses.
void run_aside(const std::function<void()>& work);

/// function(arguments...), which is run aside on copies if it may be long.
/// @param function  Captures nothing by reference.
template <class Function, class... Arguments>
auto stoppably(bool may_be_long, Function function, const Arguments&... arguments) {
  throw_if_stopped();
  if (!may_be_long) return function(arguments...);
  const auto result = std::make_shared<std::optional<decltype(function(arguments...))>>();
  run_aside([=] { *result = function(arguments...); });
  return std::move(*result).value();
}

/// Whether factors, resultants or inverses may take more than some milliseconds.
[[nodiscard]] inline bool is_large(const Polynomial& f, long degree) {
  return degree * degree * f.height_bits() > 1'000'000;
}
[[nodiscard]] inline bool is_large(const Polynomial& a, const Polynomial& modulus) {
  return is_large(a, modulus.degree()) || is_large(modulus, modulus.degree());
}

}  // namespace relthue::arith
