#include "sweep/header.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "output/json.hpp"
#include "sweep/file.hpp"

namespace relthue::sweeps {
namespace {

using Json = nlohmann::json;

constexpr std::string_view opening = R"({"format": "relthue-sweep", "version": )";
constexpr std::string_view shard_key = R"(, "shard": )";
constexpr int version = 1;

/// @throws Json::exception
Header parse(const std::string& line, const std::string& path) {
  const Json json = Json::parse(line);
  if (json.at("version") != version) {
    throw Error(
        ErrorKind::bad_input,
        fmt::format("{} has version {} of the sweep format, but this relthue reads version {}",
                    path, json.at("version").dump(), version));
  }
  return {line.substr(0, line.rfind(shard_key)), json.at("for").get<std::vector<std::string>>(),
          json.at("shard").get<long>(), json.at("shards").get<long>()};
}

/// As JSON, which has no infinity.
std::string work_limit_text(double seconds) {
  if (std::isnan(seconds) || seconds < 0) {
    throw Error(ErrorKind::bad_input, "the work limit must be a number of seconds, at least 0");
  }
  return std::isinf(seconds) ? R"("none")" : fmt::format("{}", seconds);
}

/// With the default of each entry that may be left out.
Json entries_of(const Header& header) {
  Json json = Json::parse(header.line());
  json.emplace("work_limit", Json::parse(work_limit_text(Control().work_limit)));
  return json;
}

}  // namespace

Header Header::of(const Task& task, long shard, long shards, double work_limit) {
  std::vector<std::string> ranges;
  std::string list;
  for (const Range& range : task.grid.ranges()) {
    ranges.push_back(range.str());
    list += (list.empty() ? "" : ", ") + output::json_string(ranges.back());
  }
  std::string description = task.description;
  if (is_named_in_header(work_limit)) {
    description += R"(, "work_limit": )" + work_limit_text(work_limit);
  }
  return {fmt::format(R"({}{}, {}, "for": [{}])", opening, version, description, list),
          std::move(ranges), shard, shards};
}

Header Header::read(const std::string& path) {
  if (first_bytes(path, opening.size()) != opening) {
    throw Error(ErrorKind::bad_input, path + " is not the file of a sweep");
  }
  std::string line;
  std::ifstream in = open_to_read(path);
  std::getline(in, line);
  try {
    Header header = parse(line, path);
    if (header.line() == line) return header;
  } catch (const Json::exception&) {  // NOLINT(bugprone-empty-catch): the same fault as below.
  }
  throw Error(ErrorKind::bad_input, "the first line of " + path + " was cut or changed");
}

std::string Header::line() const {
  return fmt::format(R"({}{}{}, "shards": {}}})", family, shard_key, shard, shards);
}

bool Header::is_of_generators() const {
  return family.starts_with(fmt::format(R"({}{}, "polynomial": )", opening, version));
}

std::string Header::difference_from(const Header& wanted) const {
  const Json mine = entries_of(*this);
  const Json theirs = entries_of(wanted);
  for (const auto& entry : theirs.items()) {
    const auto found = mine.find(entry.key());
    if (found != mine.end() && *found != entry.value()) {
      return fmt::format(R"(its "{}" is {}, not {})", entry.key(), found->dump(),
                         entry.value().dump());
    }
  }
  return "it is of another kind";
}

}  // namespace relthue::sweeps
