/// @file
/// The two kinds of base: each chooses a reduction, then normalises, checks and sorts its finds.
#pragma once

#include "field/extension.hpp"
#include "generators/derivation.hpp"
#include "relthue/generators.hpp"

namespace relthue::power_bases {

// Both fill the result's basis, discriminant and generators.

/// Over Q. @pre The degree is 1, 2, 3, 4 or 6.
void list_absolute(const NumberField& field, const Rational& bound, Derivation& derivation,
                   GeneratorResult& result);

/// Over any other field. @pre The degree is at most 3.
void list_relative(const field::Extension& field, const Rational& bound, Derivation& derivation,
                   GeneratorResult& result);

/// @throws Error that says what `field` is, such as "a field of degree 5", and what is supported.
[[noreturn]] void throw_unsupported(const std::string& field);

}  // namespace relthue::power_bases
