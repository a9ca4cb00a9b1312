#include "sweep/task.hpp"

#include "arith/thread_caches.hpp"
#include "output/formats.hpp"
#include "sweep/header.hpp"

namespace relthue::sweeps {

batch::Items Task::items(Stretch members, long earlier) const {
  const auto line_of = [this](long member, const Control& control) {
    arith::free_caches_at_thread_exit();
    const std::vector<Integer> values = grid.values(member);
    std::optional<output::JsonObject> rest;
    try {
      rest = answer(values, control);
    } catch (const Error& error) {
      if (error.kind() == ErrorKind::interrupted) throw;
      rest = output::json_of(error);
      const bool over = dynamic_cast<const OverWorkLimit*>(&error) != nullptr;
      if (over && is_named_in_header(control.work_limit)) rest->add("over_work_limit", true);
    }
    return rest ? grid.opening(values).add_all(*rest).line() : "";
  };
  return {members, line_of, [this](long member) { return grid.name(member); }, earlier};
}

}  // namespace relthue::sweeps
