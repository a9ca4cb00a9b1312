#include "sweep/remote.hpp"

#include <fmt/core.h>

#include <sstream>

#include "base/stop.hpp"
#include "sweep/checksum.hpp"
#include "sweep/crew.hpp"

namespace relthue::sweeps {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::milliseconds patience(100);

/// Sleeps between looks, because MPI's own waiting keeps a core busy.
Cluster::Message await(Cluster& cluster, const std::stop_token& stop) {
  while (true) {
    if (auto message = cluster.receive()) return std::move(*message);
    throw_if_stopped(stop);
    std::this_thread::sleep_for(500us);
  }
}

std::string encode(const Report& report, const std::string& sweep) {
  const Stretch done = report.done.members;
  std::string numbers = fmt::format("{} {} {} {} {}", done.begin, done.end, report.undone.begin,
                                    report.undone.end, report.wanted);
  if (const auto& slow = report.slow) {
    numbers += fmt::format(" {} {} {}", slow->member, slow->seconds, slow->seconds_left);
  }
  return fmt::format("{} {}\n{}", sweep, numbers, report.done.lines);
}

Report decode(const Cluster::Message& message, const std::string& sweep) {
  const size_t newline = message.bytes.find('\n');
  std::istringstream numbers(message.bytes.substr(0, newline));
  numbers.imbue(std::locale::classic());
  std::string theirs;
  Report report;
  numbers >> theirs >> report.done.members.begin >> report.done.members.end >>
      report.undone.begin >> report.undone.end >> report.wanted;
  if (!numbers || theirs != sweep) {
    throw Error(ErrorKind::bad_input,
                fmt::format("ranks 0 and {} were given different sweeps", message.process));
  }
  if (SlowMember slow; numbers >> slow.member >> slow.seconds >> slow.seconds_left) {
    report.slow = slow;
  }
  report.done.lines = message.bytes.substr(newline + 1);
  return report;
}

/// Nothing once all is done. A report that asks for no work gets an empty assignment.
std::optional<Stretch> reply_to(Report report, Board& board) {
  if (report.wanted > 0) return board.exchange(std::move(report), 0ms);
  board.hand_in(std::move(report));
  return Stretch{};
}

/// The board of process 0, as the threads of another process see it.
class RemoteBoard {
 public:
  RemoteBoard(Cluster& cluster, std::string sweep) : cluster_(cluster), sweep_(std::move(sweep)) {}

  std::optional<Stretch> exchange(const Report& report, const std::stop_token& stop) {
    const std::optional<Stretch> assignment = ask(report, stop);
    if (assignment && assignment->size() == 0) std::this_thread::sleep_for(20ms);
    return assignment;
  }

  void hand_in(const Report& report, const std::stop_token& stop) { ask(report, stop); }

  /// Ends `wait`, with a failure or without.
  void close(std::exception_ptr failure) {
    const std::lock_guard lock(state_);
    if (std::exchange(closed_, true)) return;
    failure_ = std::move(failure);
    changed_.notify_one();
  }

  /// Whether all is done within `patience`.
  bool wait(const std::stop_token& stop) {
    std::unique_lock lock(state_);
    if (!changed_.wait_for(lock, stop, patience, [&] { return closed_; })) throw_if_stopped(stop);
    if (failure_) std::rethrow_exception(failure_);
    return closed_;
  }

 private:
  std::optional<Stretch> ask(const Report& report, const std::stop_token& stop) {
    const std::lock_guard lock(talking_);
    if (over_) return std::nullopt;
    throw_if_stopped(stop);
    cluster_.send({0, encode(report, sweep_)});
    std::istringstream reply(await(cluster_, stop).bytes);
    if (Stretch assignment; reply >> assignment.begin >> assignment.end) return assignment;
    over_ = true;
    close(nullptr);
    return std::nullopt;
  }

  Cluster& cluster_;
  std::string sweep_;
  std::mutex talking_;  ///< Held from a report to its reply. Guards over_.
  bool over_ = false;
  std::mutex state_;  ///< Guards the rest.
  std::condition_variable_any changed_;
  bool closed_ = false;
  std::exception_ptr failure_;
};

}  // namespace

std::jthread serve(Cluster& cluster, Board& board, std::string_view header) {
  return std::jthread(
      [&cluster, &board, sweep = Checksum(header).str()](const std::stop_token& stop) {
        try {
          for (int working = cluster.size() - 1; working > 0;) {
            throw_if_stopped(stop);
            const Cluster::Message message = await(cluster, stop);
            const auto next = reply_to(decode(message, sweep), board);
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
  Crew crew(task, control,
            {[&](const Report& report, const std::stop_token& stop) {
               return board.exchange(report, stop);
             },
             [&](std::exception_ptr failure) { board.close(std::move(failure)); }});
  while (!board.wait(control.stop)) {
    for (const Report& report : crew.relieve(patience)) board.hand_in(report, control.stop);
  }
}

}  // namespace relthue::sweeps
