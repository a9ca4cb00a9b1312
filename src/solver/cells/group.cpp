#include "solver/cells/group.hpp"

#include <array>
#include <map>

#include "base/stop.hpp"
#include "certificate/proof_log.hpp"

namespace relthue::solver::cells {
namespace {

class GroupWalk {
 public:
  GroupWalk(const LatticeWork& work, std::span<const Level> tops, const RootChoice& roots)
      : work_(work),
        planner_(work.sublattice.planner),
        log_(work.settings.log),
        roots_(roots),
        cell_(Cell::whole(tops)),
        last_(cell_.ranges) {}

  std::set<RootChoice> run() {
    if (log_ != nullptr) log_->group(roots_);
    enter();
    if (settler_) settle_deferred(settler_->finish());
    return std::move(next_groups_);
  }

 private:
  /// The cell is the first, or has just been given a root.
  void enter() {
    if (cell_.roots != roots_) return approach();
    if (log_ != nullptr) log_->cell(cell_.ranges);
    cover();
  }

  /// The cell belongs to another group, but parts of it may come to this one.
  void approach() {
    throw_if_stopped();
    for (long v = 0; v < std::ssize(roots_); ++v) {
      if (cell_.roots[v] != roots_[v] && !planner_.may_choose_root(cell_, v)) return;
    }
    const Step step = planner_.next(cell_);
    const long v = step.place;
    if (step.kind == Step::Kind::cut) return in_both_parts(step, &GroupWalk::approach);
    if (step.kind != Step::Kind::choose_root || roots_[v] == no_root) return;
    if (is_empty_with(v, roots_[v])) return;
    cell_.roots[v] = roots_[v];
    enter();
    cell_.roots[v] = no_root;
  }

  /// The cell belongs to this group.
  void cover() {
    throw_if_stopped();
    const Step step = planner_.next(cell_);
    switch (step.kind) {
      case Step::Kind::drop:
        if (log_ != nullptr) log_->empty();
        return;
      case Step::Kind::settle:
        if (!settler_) settler_ = std::make_unique<Settler>(work_, roots_);
        last_ = cell_.ranges;
        return settler_->settle(cell_);
      case Step::Kind::cut:
        if (log_ != nullptr) log_->cut(step.place, step.level);
        return in_both_parts(step, &GroupWalk::cover);
      case Step::Kind::choose_root:
        return pass_on(step.place);
    }
  }

  void in_both_parts(const Step& cut, void (GroupWalk::*visit)()) {
    Range& range = cell_.ranges[cut.place];
    const Range whole = range;
    std::array parts{Range{whole.lower, cut.level}, Range{cut.level, whole.upper}};
    // The part nearer to the last cell comes first, so that the basis has less far to move.
    const Range last = last_[cut.place];
    if (log_ == nullptr && last.lower != zero_level && last.lower + last.upper > 2 * cut.level) {
      std::swap(parts[0], parts[1]);
    }
    for (const Range& part : parts) {
      range = part;
      (this->*visit)();
    }
    range = whole;
  }

  void pass_on(long place) {
    if (log_ != nullptr) log_->defer(place);
    RootChoice next = roots_;
    for (const long root : planner_.choices(place)) {
      next[place] = root;
      if (!next_groups_.contains(next) && !is_empty_with(place, root)) next_groups_.insert(next);
    }
  }

  /// These cells were given a root for their points, not their volume. No other walk comes by them.
  void settle_deferred(std::vector<Cell> cells) {
    std::map<RootChoice, std::vector<Cell>> by_roots;
    for (Cell& cell : cells) by_roots[cell.roots].push_back(std::move(cell));
    for (const auto& [roots, group] : by_roots) {
      if (log_ != nullptr) log_->group(roots);
      Settler settler(work_, roots);
      for (const Cell& cell : group) {
        if (log_ != nullptr) log_->cell(cell.ranges);
        settler.settle(cell);
      }
      settle_deferred(settler.finish());
    }
  }

  [[nodiscard]] bool is_empty_with(long place, long root) const {
    return !planner_.frame().places[place].box(cell_.ranges[place], root);
  }

  const LatticeWork& work_;
  const Planner& planner_;
  certificate::ProofLog* log_;
  const RootChoice& roots_;
  Cell cell_;
  std::vector<Range> last_;  ///< Of the cell that was settled last.
  std::unique_ptr<Settler> settler_;
  std::set<RootChoice> next_groups_;
};

}  // namespace

std::set<RootChoice> settle_group(const LatticeWork& work, std::span<const Level> tops,
                                  const RootChoice& roots) {
  return GroupWalk(work, tops, roots).run();
}

}  // namespace relthue::solver::cells
