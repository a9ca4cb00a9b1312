/// @file
/// What relthue-mpi.so offers. The command finds these functions with dlsym.
#pragma once

#include "relthue/cluster.hpp"

namespace relthue::cli {

struct MpiJob {
  int size;  ///< The number of all ranks.
  /// The ranks that named the same group. The caller owns it. Null if this MPI cannot be called
  /// from several threads.
  Cluster* group;
};

}  // namespace relthue::cli

extern "C" {
/// Whether the environment is that of this MPI's own mpirun. Does not start MPI.
bool relthue_has_own_launcher();
/// Starts MPI, which may end the process under a launcher that it does not know.
void relthue_join_mpi(int group, relthue::cli::MpiJob* job);
}
