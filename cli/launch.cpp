#include "launch.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <filesystem>

#include "mpi/module.hpp"
#include "relthue/error.hpp"

namespace relthue::cli {
namespace {

/// The value of the first of these variables that is set.
std::optional<long> announced(std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const char* value = std::getenv(name)) return std::strtol(value, nullptr, 10);
  }
  return std::nullopt;
}

/// Nothing under a launcher with PMIx that does not say. Slurm's numbers count only with PMIx,
/// since a batch script of one process has them too.
std::optional<long> launched_ranks() {
  if (const auto ranks = announced({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"})) return ranks;
  if (!announced({"PMIX_RANK"})) return 1;
  const auto tasks = announced({"SLURM_STEP_NUM_TASKS", "SLURM_NTASKS"});
  if (launched_rank() == 0) return tasks;
  return std::max(tasks.value_or(0), launched_rank() + 1);
}

[[noreturn]] void refuse(const std::string& cause) {
  throw Error(ErrorKind::bad_input,
              "cannot share the sweep among MPI ranks: " + cause +
                  "\nRun it as one process, or give each process its own --shard and --out.");
}

class Module {
 public:
  /// The module is beside the program in a build tree, and with the libraries once installed.
  Module() {
    std::error_code ignored;
    const auto folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const char* place : {".", RELTHUE_MODULE_FOLDER}) {
      const auto path = folder / place / "relthue-mpi.so";
      if (folder.empty() || !std::filesystem::exists(path, ignored)) continue;
      // Global, because Open MPI's own plugins look for its symbols.
      void* handle = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
      if (handle == nullptr || !find(handle, "relthue_has_own_launcher", has_own_launcher) ||
          !find(handle, "relthue_join_mpi", join)) {
        fault = dlerror();
      }
      return;
    }
  }

  decltype(&relthue_has_own_launcher) has_own_launcher = nullptr;
  decltype(&relthue_join_mpi) join = nullptr;                ///< Null if the module cannot be used.
  std::string fault = "this relthue was built without MPI";  ///< Why, in that case.

 private:
  template <class Function>
  static bool find(void* handle, const char* name, Function& function) {
    function = reinterpret_cast<Function>(dlsym(handle, name));
    return function != nullptr;
  }
};

}  // namespace

long launched_rank() {
  return announced({"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"}).value_or(0);
}

std::unique_ptr<Cluster> join_ranks(std::optional<long> shard) {
  const std::optional<long> ranks = launched_ranks();
  if (ranks && *ranks <= 1) return nullptr;
  // Rank 0 of an unknown number may be the only one. If it is not, the others refuse.
  const auto alone = [may = shard || !ranks](const std::string& cause) {
    if (!may) refuse(cause);
    return nullptr;
  };
  const Module mpi;
  if (mpi.join == nullptr) return alone(mpi.fault);
  if (shard && !mpi.has_own_launcher()) return nullptr;

  MpiJob job{};
  mpi.join(static_cast<int>(std::clamp<long>(shard.value_or(1), 0, INT_MAX)), &job);
  std::unique_ptr<Cluster> cluster(job.group);
  if (!cluster) refuse("this MPI does not support threads");
  if (job.size == 1) return alone("the launcher is of another MPI than relthue was built with");
  return cluster;
}

}  // namespace relthue::cli
