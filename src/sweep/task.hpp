/// @file
/// What a sweep does for each member. The rest of this folder works for any task.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "relthue/control.hpp"
#include "sweep/grid.hpp"

namespace relthue::sweeps {

struct Task {
  Grid grid;
  /// Members of a JSON object that, with the grid, tell this sweep from every other, such as
  /// `"equation": "X^3 - m*Y^3 = 1", "field": "Q", "bound": "10^100"`.
  std::string description;
  /// The rest of a member's line, such as `"status": "complete", "solutions": []`, or nothing to
  /// leave the member out. It starts with "status" and depends on the values and the work limit
  /// alone. The summary counts the items of its first array, which are strings or objects. An Error
  /// becomes the member's line, unless it is an interruption. Called from several threads at once.
  std::function<std::optional<std::string>(input::Values, const Control&)> answer;
};

}  // namespace relthue::sweeps
