/// @file
/// Counts of the checker's work, for progress reports.
#pragma once

namespace relthue::check {

struct Steps {
  long bytes = 0;
  long leaves = 0;
  long points = 0;         ///< That were enumerated.
  long substitutions = 0;  ///< Those of them that needed exact work.
};

}  // namespace relthue::check
