#include "output/formats.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "output/latex.hpp"

namespace relthue::output {
namespace {

/// Each line of `text` behind the mark.
std::string comment(std::string_view mark, std::string_view text) {
  std::string lines;
  while (!text.empty()) {
    const size_t length = std::min(text.find_first_of("\r\n"), text.size());
    lines += fmt::format("{} {}\n", mark, text.substr(0, length));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return lines;
}

std::string as_text(const Result& result) {
  std::string text = result.theorem + '\n';
  for (const Solution& point : result.solutions) {
    text += fmt::format("  ({}, {}) = ({}, {})\n", result.unknowns[0], result.unknowns[1], point.x,
                        point.y);
  }
  for (const Solution& point : result.lines) {
    text += fmt::format("  line: all integral multiples of ({}, {})\n", point.x, point.y);
  }
  if (!result.explanation.empty()) text += '\n' + result.explanation;
  return text.ends_with('\n') ? text : text + '\n';
}

std::string as_json(const Result& result, const EquationFacts& facts) {
  JsonObject json;
  json.add("equation", result.equation).add("field", result.field).add("bound", result.bound);
  json.add("method", result.method == Method::gaal ? "gaal" : "cells");
  json.add("status", status_name(result.status)).add("theorem", result.theorem);
  json.add("solutions", result.solutions);
  if (facts.is_inequality()) json.add("lines", result.lines);
  json.add_unless_empty("explanation", result.explanation);
  return json.add("seconds", Seconds{result.seconds}).line();
}

/// A computer algebra system. In `field`, {0} is the generator and {1} its polynomial. In a pair
/// they are X and Y. In a list, {0} is its name, {1} its pairs and {2} the polynomial.
struct Language {
  std::string_view comment;
  std::string_view field;
  std::string_view pair;
  std::string_view rational_pair;
  std::string_view list;
  std::string_view rational_list;
};

constexpr Language gp = {
    "\\\\",         "{0} = '{0};\n", "[{0}, {1}]", "[{0}, {1}]", "{0} = [{1}] * Mod(1, {2})\n",
    "{0} = [{1}]\n"};
constexpr Language sage = {"#",
                           "R.<{0}> = QQ[]\nK.<{0}> = NumberField({1})\n",
                           "(K({0}), K({1}))",
                           "({0}, {1})",
                           "{0} = [{1}]\n",
                           "{0} = [{1}]\n"};
constexpr Language magma = {"//",
                            "R<{0}> := PolynomialRing(Rationals());\nK<{0}> := NumberField({1});\n",
                            "[K | {0}, {1}]",
                            "[{0}, {1}]",
                            "{0} := [{1}];\n",
                            "{0} := [{1}];\n"};

std::string as_code(const Result& result, bool rational, const Language& language) {
  // Names such as theta, lambda, I and K are taken in one system or another.
  const std::string& typed = result.generator;
  const bool safe = typed.size() == 1 && typed[0] >= 'a' && typed[0] <= 'z';
  const std::string generator = safe ? typed : "t";
  const auto renamed = [&](std::string text) {
    if (safe || typed.empty()) return text;
    for (size_t at = 0; (at = text.find(typed, at)) != std::string::npos; ++at) {
      text.replace(at, typed.size(), generator);
    }
    return text;
  };
  const std::string field = renamed(result.field);
  const auto list = [&](std::string_view name, const std::vector<Solution>& points) {
    std::string pairs;
    for (const Solution& point : points) {
      if (!pairs.empty()) pairs += ", ";
      pairs += fmt::format(fmt::runtime(rational ? language.rational_pair : language.pair),
                           renamed(point.x), renamed(point.y));
    }
    return fmt::format(fmt::runtime(rational ? language.rational_list : language.list), name, pairs,
                       field);
  };

  std::string text =
      comment(language.comment, result.theorem) + comment(language.comment, result.explanation);
  if (!rational && !safe) text += comment(language.comment, "Below, t stands for " + typed + '.');
  if (!rational) text += fmt::format(fmt::runtime(language.field), generator, field);
  if (!result.lines.empty()) text += list("lines", result.lines);
  return text + list("solutions", result.solutions);
}

}  // namespace

std::string formatted(const Result& result, const EquationFacts& facts, Format format) {
  switch (format) {
    case Format::json:
      return as_json(result, facts);
    case Format::gp:
      return as_code(result, facts.over_rationals, gp);
    case Format::sage:
      return as_code(result, facts.over_rationals, sage);
    case Format::magma:
      return as_code(result, facts.over_rationals, magma);
    case Format::latex:
      return latex_answer(result, facts) + comment("%", result.explanation);
    default:
      return as_text(result);
  }
}

JsonObject json_of(const Error& error) {
  return JsonObject().add("status", "error").add("error", error.what());
}

}  // namespace relthue::output
