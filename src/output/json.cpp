#include "output/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace relthue::output {

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

JsonObject& JsonObject::add_all(const JsonObject& other) {
  if (!members_.empty() && !other.members_.empty()) members_ += ", ";
  members_ += other.members_;
  return *this;
}

void JsonObject::write(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) {
    (members_ += '"').append(text) += '"';
  } else {
    members_ += json_string(text);
  }
}

void JsonObject::write(double number) { members_ += fmt::format("{}", number); }

void JsonObject::write(Seconds seconds) { members_ += fmt::format("{:.6f}", seconds.count); }

void JsonObject::write(const Solution& solution) {
  write(JsonObject().add("X", solution.x).add("Y", solution.y));
}

}  // namespace relthue::output
