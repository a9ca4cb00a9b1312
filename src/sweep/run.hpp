/// @file
/// Running any task into a file, and joining the files of its shards.
#pragma once

#include "relthue/sweep.hpp"
#include "sweep/task.hpp"

namespace relthue::sweeps {

/// As relthue::sweep.
SweepSummary run(const Task& task, const SweepOutput& output, const Control& control);

/// As relthue::merge. Every shard is checked before the file at `path` is opened.
SweepSummary merge(const std::vector<std::string>& shards, const std::string& path,
                   const std::stop_token& stop);

}  // namespace relthue::sweeps
