#include "output/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace relthue::output {

std::string json_string(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), is_plain)) return '"' + std::string(text) + '"';
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_solutions(std::span<const Solution> solutions) {
  std::string text = "[";
  for (const Solution& solution : solutions) {
    text += fmt::format(R"({}{{"X": {}, "Y": {}}})", text.size() > 1 ? ", " : "",
                        json_string(solution.x), json_string(solution.y));
  }
  return text + ']';
}

std::string_view status_name(Status status) {
  return status == Status::complete ? "complete" : "complete-below-bound";
}

}  // namespace relthue::output
