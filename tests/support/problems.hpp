/// @file
/// Problems from text, and how solving them fails.
#pragma once

#include <functional>

#include "input/read.hpp"
#include "relthue/error.hpp"

namespace relthue::test {

inline equation::Problem read(const std::string& equation, const std::string& field = "Q",
                              const std::string& bound = "1e100") {
  const input::EquationText text(equation, field);
  return text.problem(text.field(), input::read_bound(bound));
}

/// The message of the Error of the kind `limit` that `work` throws, or "no refusal".
inline std::string refusal(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    if (error.kind() != ErrorKind::limit) throw;
    return error.what();
  }
  return "no refusal";
}

}  // namespace relthue::test
