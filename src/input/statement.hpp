/// @file
/// Equations and inequalities: their grammar, and the problem that each states.
///
///     statement = [name "(" name "," name ")" "="] sum relation (sum | "unit")
///               | ("Eq" | "Le" | "Lt") "(" sum "," sum ")"
#pragma once

#include "input/evaluator.hpp"
#include "input/parser.hpp"

namespace relthue::input {

struct Statement {
  Node sides;  ///< Its two children are the left side, without its bars, and the right side.
  equation::RightSide right;  ///< Its kind. `state` fills in the number.
  bool bars = false;          ///< Whether the left side stood between bars.
  bool plus_minus = false;
};

/// Reads to the end. The names are left to be bound.
[[nodiscard]] Statement read_statement(Parser& parser, const Source& source);

/// Sets the form, the relation and the right side of a problem that has its field.
void state(const Statement& statement, const Source& source, Evaluator& evaluator,
           Problem& problem);

}  // namespace relthue::input
