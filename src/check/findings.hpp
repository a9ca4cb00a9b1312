/// @file
/// The solutions that the checker finds itself. Proof: docs/right-sides.md, "Lines".
#pragma once

#include <optional>
#include <set>

#include "equation/problem.hpp"
#include "field/unit_group.hpp"

namespace relthue::check {

/// Points are integral, not (0, 0), and in the user's variables.
class Findings {
 public:
  /// With `unbounded`, it will be given all solutions at which F is not 0, and otherwise those
  /// below the bound. The problem must outlive this object.
  Findings(const equation::Problem& problem, bool unbounded);

  /// Keeps whichever of the point and its negative are solutions.
  void add_point(const equation::Point& point);
  /// Notes the line through the point, which one of the next two functions must then solve.
  void add_line(const equation::Point& point);
  /// Solves all lines of an equation. `= unit` needs the units.
  void solve_lines(const std::optional<field::UnitGroup>& units);
  /// Solves one line of an inequality. Rejects unless `rows` are a basis of its integral points.
  void enumerate_line(const arith::IntegerMatrix& rows);

  /// Rejects unless the claim is exactly what was found.
  void compare(const equation::Answer& claim) const;

 private:
  /// For `= unit` a line stands for its one orbit.
  [[nodiscard]] equation::Point key(const equation::Point& point) const;
  /// @pre The point is a solution.
  void keep(const equation::Point& point);
  void compare_zero_lines(const equation::Answer& claim) const;

  const equation::Problem& problem_;
  const field::NumberField& field_;
  bool unbounded_;

  std::set<equation::Point> solutions_;
  std::set<equation::Point> unsolved_lines_;
  bool beyond_bound_ = false;  ///< Whether a solution is not below the bound.
};

/// Whether every point of these rows is on the line through the first, which is not (0, 0).
[[nodiscard]] bool on_one_line(const field::NumberField& field, const arith::IntegerMatrix& rows,
                               long count);

}  // namespace relthue::check
