#include "sweep/remote.hpp"

#include <fmt/core.h>

#include <future>
#include <sstream>

#include "base/stop.hpp"
#include "sweep/checksum.hpp"

namespace relthue::sweeps {
namespace {

using batch::Report;

/// How often a process looks for slow members, for a message, and for work when there was none.
constexpr std::chrono::milliseconds patience(100);
constexpr std::chrono::microseconds message_period(500);
constexpr std::chrono::milliseconds idle_period(20);

/// Sleeps between looks, because MPI's own waiting keeps a core busy.
Cluster::Message await(Cluster& cluster, const std::stop_token& stop) {
  while (true) {
    if (auto message = cluster.receive()) return std::move(*message);
    throw_if_stopped(stop);
    std::this_thread::sleep_for(message_period);
  }
}

std::string encode(const Report& report, const std::string& sweep) {
  const Stretch done = report.done.items;
  std::string numbers = fmt::format("{} {} {} {} {}", done.begin, done.end, report.undone.begin,
                                    report.undone.end, report.wanted);
  if (const auto& slow = report.slow) {
    numbers += fmt::format(" {} {} {}", slow->item, slow->seconds, slow->seconds_left);
  }
  return fmt::format("{} {}\n{}", sweep, numbers, report.done.lines);
}

Report decode(const Cluster::Message& message, const std::string& sweep) {
  const size_t newline = message.bytes.find('\n');
  std::istringstream numbers(message.bytes.substr(0, newline));
  numbers.imbue(std::locale::classic());
  std::string theirs;
  Report report;
  numbers >> theirs >> report.done.items.begin >> report.done.items.end >> report.undone.begin >>
      report.undone.end >> report.wanted;
  if (!numbers || theirs != sweep) {
    throw Error(ErrorKind::bad_input,
                fmt::format("ranks 0 and {} were given different sweeps", message.process));
  }
  if (batch::SlowItem slow; numbers >> slow.item >> slow.seconds >> slow.seconds_left) {
    report.slow = slow;
  }
  report.done.lines = message.bytes.substr(newline + 1);
  return report;
}

/// The board of process 0, as the threads of another process see it.
class RemoteBoard {
 public:
  RemoteBoard(Cluster& cluster, std::string sweep) : cluster_(cluster), sweep_(std::move(sweep)) {}

  std::optional<Stretch> exchange(const Report& report, const std::stop_token& stop) {
    std::unique_lock lock(talking_);
    if (over_) return std::nullopt;
    throw_if_stopped(stop);
    cluster_.send({0, encode(report, sweep_)});
    std::istringstream reply(await(cluster_, stop).bytes);
    Stretch assignment;
    if (!(reply >> assignment.begin >> assignment.end)) {
      over_ = true;
      close(nullptr);
      return std::nullopt;
    }
    lock.unlock();
    if (assignment.size() == 0 && report.wanted > 0) std::this_thread::sleep_for(idle_period);
    return assignment;
  }

  /// Ends `wait`, with a failure or without. Only the first call counts.
  void close(const std::exception_ptr& failure) {
    if (!closed_.test_and_set()) failure ? end_.set_exception(failure) : end_.set_value();
  }

  /// Whether all is done within `patience`.
  bool wait() {
    if (ended_.wait_for(patience) != std::future_status::ready) return false;
    ended_.get();
    return true;
  }

 private:
  Cluster& cluster_;
  std::string sweep_;
  std::mutex talking_;  ///< Held from a report to its reply. Guards over_.
  bool over_ = false;
  std::atomic_flag closed_;
  std::promise<void> end_;
  std::future<void> ended_ = end_.get_future();
};

}  // namespace

std::jthread serve(Cluster& cluster, batch::Board& board, std::string_view header) {
  return std::jthread(
      [&cluster, &board, sweep = Checksum(header).str()](const std::stop_token& stop) {
        try {
          for (int working = cluster.size() - 1; working > 0;) {
            throw_if_stopped(stop);
            const Cluster::Message message = await(cluster, stop);
            const auto next = board.exchange(decode(message, sweep), {});
            cluster.send(
                {message.process, next ? fmt::format("{} {}", next->begin, next->end) : "over"});
            if (!next) --working;
          }
        } catch (...) {
          board.fail(std::current_exception());
        }
      });
}

void assist(Cluster& cluster, const Task& task, std::string_view header, const Control& control) {
  RemoteBoard board(cluster, Checksum(header).str());
  batch::Crew crew(task.items({}).line_of, task.grid.size(), control,
                   {std::bind_front(&RemoteBoard::exchange, &board),
                    std::bind_front(&RemoteBoard::close, &board)});
  while (!board.wait()) crew.relieve(patience);
}

}  // namespace relthue::sweeps
