#include "solver/cells/estimate.hpp"

#include "solver/cells/sample.hpp"

namespace relthue::solver::cells {
namespace {

bool has_heavy_root(const Frame& frame, const Cell& cell) {
  const long root = cell.roots[0];
  return root != no_root && frame.places.size() == 1 &&
         2 * frame.places[0].multiplicities()[root] >= frame.form.degree();
}

void add_leaf(const Planner& planner, const Sample& sample, Estimate& total) {
  const Frame& frame = planner.frame();
  std::vector<Box> boxes = planner.boxes(sample.cell);
  planner.widen(sample.cell, boxes);
  const bool heavy = has_heavy_root(frame, sample.cell);
  const Place& place = frame.places[0];
  const Level spread = place.radius() - place.root_threshold() + levels_per_bit;
  const Level from_heavy_root =
      heavy ? boxes[0].width : sum_above(boxes[0].width, boxes[0].height + spread);
  const bool on_line = from_heavy_root < frame.line_width;
  const double points = on_line ? 0 : sample.weight * planner.predicted_points(boxes);
  const double enumeration = points * seconds_per_point(frame);
  total.points += points;
  total.cells += sample.weight;
  total.reduction_seconds += sample.weight * reduction_seconds(frame, boxes);
  total.enumeration_seconds += enumeration;
  if (heavy) total.heavy_seconds += enumeration;
}

}  // namespace

Estimate estimate(const Planner& planner, std::span<const Level> tops, long breadth) {
  Estimate total;
  sample_leaves(planner, tops, breadth, false,
                [&](const Sample& leaf) { add_leaf(planner, leaf, total); });
  return total;
}

}  // namespace relthue::solver::cells
