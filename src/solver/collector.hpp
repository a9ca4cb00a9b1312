/// @file
/// From the points and lines that a search finds to the answer.
#pragma once

#include <memory>
#include <optional>
#include <stop_token>

#include "certificate/proof_log.hpp"
#include "equation/problem.hpp"

namespace relthue::solver {

/// For an answer that has passed limits::solutions, or is predicted to.
[[noreturn]] void throw_too_many_solutions(const equation::Problem& problem,
                                           std::optional<double> predicted = std::nullopt);

/// Points are in the user's variables. They may come many times, and from several threads at once.
class Collector {
 public:
  /// With `unbounded` the search covers every solution, so the answer is complete unless one of
  /// them is not below the bound. The problem must outlive the collector.
  Collector(const equation::Problem& problem, bool unbounded, std::stop_token stop);
  Collector(const Collector&) = delete;
  Collector& operator=(const Collector&) = delete;
  ~Collector();

  /// Keeps whichever of `point` and its negative are solutions, by exact substitution.
  /// @throws Error past limits::solutions.
  void add_point(const equation::Point& point);
  /// Keeps all solutions on the line through `point`, which is integral and not (0, 0).
  void add_line(const equation::Point& point);

  /// Adds (0, 0) and the zero lines where they belong. Writes the `units` and `line` steps.
  [[nodiscard]] equation::Answer finish(certificate::ProofLog* log);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace relthue::solver
