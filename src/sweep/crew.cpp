#include "sweep/crew.hpp"

#include <tbb/info.h>

#include <algorithm>

#include "arith/thread_caches.hpp"
#include "base/call_guard.hpp"
#include "base/stop.hpp"
#include "base/work_limit.hpp"
#include "output/json.hpp"
#include "sweep/header.hpp"
#include "sweep/tally.hpp"

namespace relthue::sweeps {
namespace {

std::optional<std::string> answer_or_error(const Task& task, input::Values values,
                                           const Control& control) {
  try {
    return task.answer(values, control);
  } catch (const Error& error) {
    if (error.kind() == ErrorKind::interrupted) throw;
    std::string text = R"("status": "error", "error": )" + output::json_string(error.what());
    if (dynamic_cast<const OverWorkLimit*>(&error) != nullptr &&
        is_named_in_header(control.work_limit)) {
      text += over_work_limit_mark;
    }
    return text;
  }
}

Report work_on(const Task& task, Stretch assignment, Desk& desk, const Control& control) {
  desk.assign(assignment);
  std::string line;
  for (long member = assignment.begin;; ++member) {
    throw_if_stopped(control.stop);
    const std::vector<arith::Integer> values = task.grid.values(member);
    line.clear();
    if (const auto answer = answer_or_error(task, values, control)) {
      task.grid.open_line(values, line);
      line.append(*answer).append("}\n");
    }
    if (std::optional<Report> report = desk.finish(line)) return std::move(*report);
  }
}

void work(const std::stop_token& stop, const Task& task, double work_limit, Desk& desk,
          const Crew::Link& link) {
  arith::free_caches_at_thread_exit();
  const CallGuard guard(stop);
  try {
    const Control control{
        .threads = 1,
        .progress = [&desk](const Progress& progress) { desk.expect(progress.seconds_left); },
        .stop = stop,
        .work_limit = work_limit};
    Report report;
    while (const auto assignment = link.exchange(std::move(report), stop)) {
      throw_if_stopped(stop);
      report = assignment->size() > 0 ? work_on(task, *assignment, desk, control) : Report{};
    }
  } catch (...) {
    link.fail(std::current_exception());
  }
}

long thread_count(unsigned threads, long members) {
  const long cores = threads == 1 ? 1 : tbb::info::default_concurrency();
  return std::min({threads > 0 ? long{threads} : cores, cores, members});
}

}  // namespace

Crew::Crew(const Task& task, const Control& control, const Link& link)
    : desks_(thread_count(control.threads, task.grid.size())) {
  for (Desk& desk : desks_) {
    threads_.emplace_back(work, std::cref(task), control.work_limit, std::ref(desk), link);
  }
}

void Crew::stop() {
  for (std::jthread& thread : threads_) thread.request_stop();
}

std::vector<Report> Crew::relieve(std::chrono::milliseconds patience) {
  std::vector<Report> reports;
  for (Desk& desk : desks_) {
    if (auto report = desk.relieve(patience)) reports.push_back(std::move(*report));
  }
  return reports;
}

}  // namespace relthue::sweeps
