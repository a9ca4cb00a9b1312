/// @file
/// Joining the files of a sweep's shards, whatever its task was.
#pragma once

#include "relthue/sweep.hpp"

namespace relthue::sweeps {

/// As relthue::merge. Every shard is checked before the file at `path` is opened.
SweepSummary merge(const std::vector<std::string>& shards, const std::string& path,
                   const std::stop_token& stop);

}  // namespace relthue::sweeps
