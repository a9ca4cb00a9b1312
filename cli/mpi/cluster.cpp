/// @file
/// The ranks of an MPI job as a Cluster. MPI itself ends the job if one of its calls fails.
#include <mpi.h>

#include <cstdlib>
#include <exception>

#include "module.hpp"

namespace {

class MpiCluster : public relthue::Cluster {
 public:
  explicit MpiCluster(int group) {
    MPI_Comm_split(MPI_COMM_WORLD, group, 0, &ranks_);
    MPI_Comm_rank(ranks_, &rank_);
    MPI_Comm_size(ranks_, &size_);
  }
  /// A rank that fails leaves without finalising, which makes mpirun end the others.
  ~MpiCluster() override {
    if (std::uncaught_exceptions() == 0) MPI_Finalize();
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }

  void send(const Message& message) override {
    MPI_Send(message.bytes.data(), static_cast<int>(message.bytes.size()), MPI_CHAR,
             message.process, 0, ranks_);
  }

  std::optional<Message> receive() override {
    int arrived = 0;
    MPI_Status status;
    // The first probe may only move a message from the network into MPI's queue.
    for (int probe = 0; probe < 2 && arrived == 0; ++probe) {
      MPI_Iprobe(MPI_ANY_SOURCE, 0, ranks_, &arrived, &status);
    }
    if (arrived == 0) return std::nullopt;
    int count = 0;
    MPI_Get_count(&status, MPI_CHAR, &count);
    Message message{status.MPI_SOURCE, std::string(count, '\0')};
    MPI_Recv(message.bytes.data(), count, MPI_CHAR, message.process, 0, ranks_, MPI_STATUS_IGNORE);
    return message;
  }

 private:
  MPI_Comm ranks_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace

bool relthue_has_own_launcher() {
  const auto is_set = [](const char* name) { return std::getenv(name) != nullptr; };
#ifdef OPEN_MPI
  return is_set("OMPI_COMM_WORLD_SIZE") && is_set("PMIX_NAMESPACE");
#else
  return is_set("PMI_SIZE");
#endif
}

void relthue_join_mpi(int group, relthue::cli::MpiJob* job) {
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_size(MPI_COMM_WORLD, &job->size);
  job->group = provided < MPI_THREAD_SERIALIZED ? nullptr : new MpiCluster(group);
}
