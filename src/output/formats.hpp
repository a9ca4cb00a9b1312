/// @file
/// Answers in each of the formats. Those for equations are in formats.cpp, and those for generators
/// in generators.cpp.
#pragma once

#include "output/json.hpp"
#include "output/theorem.hpp"
#include "relthue/generators.hpp"

namespace relthue::output {

/// As relthue::format.
[[nodiscard]] std::string formatted(const Result& result, const EquationFacts& facts,
                                    Format format);
[[nodiscard]] std::string formatted(const GeneratorResult& result, Format format);

/// All but "seconds".
[[nodiscard]] JsonObject json_of(const GeneratorResult& result);
/// What stands in the place of an answer.
[[nodiscard]] JsonObject json_of(const Error& error);

[[nodiscard]] inline std::string_view status_name(Status status) {
  return status == Status::complete ? "complete" : "complete-below-bound";
}

}  // namespace relthue::output
