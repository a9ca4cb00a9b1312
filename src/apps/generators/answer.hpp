/// @file
/// From a polynomial to the list of generators: the way into this folder.
#pragma once

#include <string>
#include <string_view>

#include "io/read.hpp"
#include "relthue/generators.hpp"

namespace relthue::apps::generators {

/// Reads the field and its base, in any of their spellings.
[[nodiscard]] io::PolynomialText read_polynomial(const Extension& extension,
                                                 const io::Parameters& parameters = {});

/// An extension as exact data.
struct Question {
  field::FieldPointer base;
  field::FieldPolynomial polynomial;
  io::Names names;
  arith::Rational bound;
};

/// All of the result but `seconds`. @throws Error
[[nodiscard]] GeneratorResult answer(const Question& question, const Control& control,
                                     bool explain = false);

}  // namespace relthue::apps::generators
