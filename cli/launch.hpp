/// @file
/// Finding the other ranks when the command runs under a launcher, such as mpirun or srun.
#pragma once

#include <memory>
#include <optional>

#include "relthue/cluster.hpp"

namespace relthue::cli {

/// This process's number among those of its launcher, or 0 if there is none.
[[nodiscard]] long launched_rank();

/// The ranks that share this sweep, or this shard of it. Null if the process works alone, as a
/// shard does under any launcher but the mpirun of relthue's own MPI.
/// @throws Error if it is one of several ranks, has no shard, and cannot reach the others.
[[nodiscard]] std::unique_ptr<Cluster> join_ranks(std::optional<long> shard);

}  // namespace relthue::cli
