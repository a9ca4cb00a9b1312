/// @file
/// Problems from text, and how work on them fails.
#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "input/read.hpp"
#include "relthue/error.hpp"
#include "relthue/solve.hpp"

namespace relthue::test {

inline equation::Problem read(const std::string& equation, const std::string& field = "Q",
                              const std::string& bound = "1e100") {
  const input::EquationText text(equation, field);
  return text.problem(text.field(), input::read_bound(bound));
}

#define EXPECT_SAYS(message, words) EXPECT_PRED_FORMAT2(testing::IsSubstring, words, message)

inline Control limited(double seconds) {
  return {.threads = 1, .progress = {}, .stop = {}, .work_limit = seconds};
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

/// The kind of the Error that `work` throws, if any.
template <class Work>
std::optional<ErrorKind> failure(const Work& work) {
  try {
    static_cast<void>(work());
  } catch (const Error& error) {
    return error.kind();
  }
  return std::nullopt;
}

}  // namespace relthue::test
