/// @file
/// Running any task into a file.
#pragma once

#include "relthue/sweep.hpp"
#include "sweep/task.hpp"

namespace relthue::sweeps {

/// As relthue::sweep. To get the lines without a file, see Lines in apps/sweep/lines.hpp.
SweepSummary run(const Task& task, const SweepOutput& output, const Control& control);

}  // namespace relthue::sweeps
