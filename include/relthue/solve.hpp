/// @file
/// Solving one Thue equation or inequality over a number field.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "relthue/control.hpp"
#include "relthue/error.hpp"

namespace relthue {

/// An equation as a person types it, such as {"X^6 + X*Y^5 + Y^6 = 1", "t^2 + 1"}.
struct Equation {
  std::string text;
  std::string field = "Q";
};

enum class Method {
  cells,  ///< The default: every form, over every field.
  gaal,   ///< The method of Gaál's paper.
};

struct Options {
  std::string bound = "10^100";  ///< C: solutions with house(Y) < C are listed.
  Method method = Method::cells;
  std::string certificate;  ///< If not empty, the file that receives the proof.
  bool explain = false;     ///< Fill Result::explanation and Result::cells.
  Control control;
};

enum class Status {
  complete_below_bound,  ///< Proved: no other solution is below the bound.
  complete,              ///< Proved: there is no other solution at all.
};

/// X and Y as polynomials in the field's generator, such as "1/2*t - 3/2".
struct Solution {
  std::string x;
  std::string y;

  friend bool operator==(const Solution&, const Solution&) = default;
};

/// One cell of the search, for pictures: the range of log10 |Y| at each infinite place.
struct CellOutline {
  std::string kind;           ///< How it was settled: "empty", "line" or "enumerated".
  std::vector<double> lower;  ///< Minus infinity where the range starts at 0.
  std::vector<double> upper;
};

struct EquationFacts;

struct Result {
  std::string equation;  ///< As it was understood.
  std::string field;     ///< The generator's polynomial.
  std::string bound;
  std::array<std::string, 2> unknowns;  ///< The names of X and Y in `equation`.
  std::string generator;                ///< The variable of `field`.
  Method method = Method::cells;
  Status status = Status::complete_below_bound;
  std::string theorem;  ///< What was proved, in one sentence.
  std::vector<Solution> solutions;
  std::vector<Solution> lines;  ///< For an inequality, one point of each line on which F = 0.
  double seconds = 0;           ///< From reading the equation to having the answer.
  std::string explanation;
  std::vector<CellOutline> cells;  ///< A sample, if there are very many.
  std::vector<std::vector<double>>
      heights;  ///< With `explain`, each solution's log10 |Y| by place.
  std::shared_ptr<const EquationFacts> facts = {};  ///< Opaque, for `format`. May be null.
};

/// Lists the solutions below the bound, and proves that none is missing.
/// Safe to call from several threads. @throws Error
[[nodiscard]] Result solve(const Equation& equation, const Options& options = {});

}  // namespace relthue
