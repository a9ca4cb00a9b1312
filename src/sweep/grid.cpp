#include "sweep/grid.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.hpp"
#include "output/json.hpp"

namespace relthue::sweeps {

Grid::Grid(const std::vector<std::string>& ranges) {
  if (ranges.empty()) {
    throw Error(ErrorKind::bad_input, "a sweep needs a range for a parameter, such as m=2..100");
  }
  for (const std::string& text : ranges) {
    Range range(text);
    if (std::ranges::count(ranges_, range.name(), &Range::name) > 0) {
      throw Error(ErrorKind::bad_input, "the parameter " + range.name() + " has two ranges");
    }
    if (range.size() > limits::sweep_members / size_) {
      throw Error(ErrorKind::limit, fmt::format("the family has more than {:.0e} members",
                                                static_cast<double>(limits::sweep_members)));
    }
    size_ *= range.size();
    keys_.push_back((keys_.empty() ? R"({"parameters": {)" : ", ") +
                    output::json_string(range.name()) + ": ");
    ranges_.push_back(std::move(range));
  }
}

input::Parameters Grid::parameters() const {
  input::Parameters names;
  for (const Range& range : ranges_) names.push_back(range.name());
  return names;
}

Stretch Grid::shard(long shard, long shards) const {
  if (shard < 1 || shard > shards) {
    throw Error(ErrorKind::bad_input,
                fmt::format("there is no shard {}/{}: K/N needs K from 1 to N", shard, shards));
  }
  if (shards > limits::sweep_shards) {
    throw Error(ErrorKind::limit,
                fmt::format("a sweep has at most {} shards", limits::sweep_shards));
  }
  const auto border = [&](long k) { return size_ / shards * k + std::min(k, size_ % shards); };
  return {border(shard - 1), border(shard)};
}

std::vector<arith::Integer> Grid::values(long member) const {
  std::vector<arith::Integer> values(ranges_.size());
  for (size_t k = ranges_.size(); k-- > 0;) {
    values[k] = ranges_[k].at(member % ranges_[k].size());
    member /= ranges_[k].size();
  }
  return values;
}

std::string Grid::name(long member) const {
  const std::vector<arith::Integer> numbers = values(member);
  std::string text;
  for (size_t k = 0; k < numbers.size(); ++k) {
    text += (k > 0 ? ", " : "") + ranges_[k].name() + " = " + numbers[k].str();
  }
  return text;
}

void Grid::open_line(input::Values values, std::string& text) const {
  for (size_t k = 0; k < keys_.size(); ++k) text.append(keys_[k]).append(values[k].str());
  text += "}, ";
}

std::optional<long> Grid::member_of(std::string_view line) const {
  long member = 0;
  for (size_t k = 0; k < keys_.size(); ++k) {
    if (!line.starts_with(keys_[k])) return std::nullopt;
    line.remove_prefix(keys_[k].size());
    const size_t sign = line.starts_with('-') ? 1 : 0;
    const size_t length = line.find_first_not_of("0123456789", sign);
    if (length == sign || length == std::string_view::npos) return std::nullopt;
    const auto position =
        ranges_[k].position_of(arith::Integer::parse(std::string(line.substr(0, length))));
    if (!position) return std::nullopt;
    member = member * ranges_[k].size() + *position;
    line.remove_prefix(length);
  }
  if (!line.starts_with("}, ")) return std::nullopt;
  return member;
}

}  // namespace relthue::sweeps
