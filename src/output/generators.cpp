#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "output/formats.hpp"

namespace relthue::output {
namespace {

/// Minimal polynomials are aligned behind elements up to this long.
constexpr size_t widest_column = 48;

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

std::string as_text(const GeneratorResult& result) {
  std::string text = fmt::format("Field K:       {} = 0\n", result.polynomial);
  if (!result.over.empty()) text += fmt::format("Over M:        {} = 0\n", result.over);
  if (!result.note.empty()) text += fmt::format("Note:          {}\n", result.note);
  if (!result.basis.empty()) {
    text += fmt::format("Basis:         {}\nDiscriminant:  {}\n", fmt::join(result.basis, ", "),
                        result.discriminant);
  }
  if (!result.explanation.empty()) text += "\n" + result.explanation;
  return text + fmt::format("\n{}\nProved ({}): {}\n", table(result.generators),
                            status_name(result.status), result.theorem);
}

}  // namespace

JsonObject json_of(const GeneratorResult& result) {
  std::vector<std::string_view> elements;
  std::vector<std::string_view> polynomials;
  for (const Generator& g : result.generators) {
    elements.emplace_back(g.element);
    polynomials.emplace_back(g.minimal_polynomial);
  }
  return JsonObject()
      .add("status", status_name(result.status))
      .add("generators", elements)
      .add("minimal_polynomials", polynomials)
      .add_unless_empty("polynomial", result.polynomial)
      .add_unless_empty("variable", result.variable)
      .add_unless_empty("note", result.note)
      .add_unless_empty("over", result.over)
      .add_unless_empty("bound", result.bound)
      .add("basis", result.basis)
      .add_unless_empty("discriminant", result.discriminant)
      .add_unless_empty("obstruction", result.obstruction)
      .add_unless_empty("theorem", result.theorem)
      .add_unless_empty("explanation", result.explanation);
}

std::string formatted(const GeneratorResult& result, Format format) {
  if (format == Format::text) return as_text(result);
  if (format == Format::json) return json_of(result).add("seconds", Seconds{result.seconds}).line();
  throw Error(ErrorKind::bad_input, "generators are written as text or as JSON");
}

}  // namespace relthue::output
