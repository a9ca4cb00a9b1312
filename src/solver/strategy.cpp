#include "solver/strategy.hpp"

namespace relthue::solver {

Strategy choose_strategy(const Problem& problem, const Settings& settings) {
  if (settings.method == Method::gaal) return {Algorithm::gaal, "the method gaal was asked for"};
  if (problem.is_degenerate()) return {Algorithm::none, "the right side allows no value but 0"};
  if (problem.field->degree() > 1) return {Algorithm::cells, "the field is not Q"};
  if (problem.form.degree() < 3) return {Algorithm::cells, "the degree is below 3"};
  if (settings.log != nullptr) return {Algorithm::cells, "only cells write a certificate"};
  if (settings.explanation != nullptr) return {Algorithm::cells, "only cells explain themselves"};
  return {Algorithm::continued_fractions, "over Q they are the fastest"};
}

}  // namespace relthue::solver
