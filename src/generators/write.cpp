#include "generators/write.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>

#include "output/json.hpp"

namespace relthue::power_bases {
namespace {

/// Minimal polynomials are aligned behind elements up to this long.
constexpr size_t widest_column = 48;

template <class Item, class Text>
std::string json_list(const std::vector<Item>& items, const Text& text) {
  std::string list;
  for (const Item& item : items) {
    if (!list.empty()) list += ", ";
    list += output::json_string(std::invoke(text, item));
  }
  return "[" + list + "]";
}

std::string table(const std::vector<Generator>& generators) {
  if (generators.empty()) return "No generators.\n";
  size_t width = 0;
  for (const Generator& g : generators) {
    if (g.element.size() <= widest_column) width = std::max(width, g.element.size());
  }
  std::string text =
      generators.size() == 1
          ? "1 generator, with its minimal polynomial:\n"
          : fmt::format("{} generators, with their minimal polynomials:\n", generators.size());
  for (const Generator& g : generators) {
    text +=
        fmt::format("  {:{}}    {}\n", g.element, std::max<size_t>(width, 1), g.minimal_polynomial);
  }
  return text;
}

}  // namespace

std::string to_text(const GeneratorResult& result) {
  std::string text = fmt::format("Field K:       {} = 0\n", result.polynomial);
  if (!result.over.empty()) text += fmt::format("Over M:        {} = 0\n", result.over);
  if (!result.note.empty()) text += fmt::format("Note:          {}\n", result.note);
  if (!result.basis.empty()) {
    text += fmt::format("Basis:         {}\nDiscriminant:  {}\n", fmt::join(result.basis, ", "),
                        result.discriminant);
  }
  if (!result.explanation.empty()) text += "\n" + result.explanation;
  return text + fmt::format("\n{}\nProved ({}): {}\n", table(result.generators),
                            output::status_name(result.status), result.theorem);
}

std::string json_members(const GeneratorResult& result) {
  std::string json;
  const auto add = [&](std::string_view key, const std::string& value) {
    json.append(json.empty() ? "\"" : ", \"").append(key).append("\": ").append(value);
  };
  const auto add_text = [&](std::string_view key, std::string_view value) {
    if (!value.empty()) add(key, output::json_string(value));
  };
  add_text("status", output::status_name(result.status));
  add("generators", json_list(result.generators, &Generator::element));
  add("minimal_polynomials", json_list(result.generators, &Generator::minimal_polynomial));
  add_text("polynomial", result.polynomial);
  add_text("variable", result.variable);
  add_text("note", result.note);
  add_text("over", result.over);
  add_text("bound", result.bound);
  add("basis", json_list(result.basis, std::identity()));
  add_text("discriminant", result.discriminant);
  add_text("obstruction", result.obstruction);
  add_text("theorem", result.theorem);
  add_text("explanation", result.explanation);
  return json;
}

}  // namespace relthue::power_bases
