#include <fmt/core.h>

#include <algorithm>

#include "base/floating_point.hpp"
#include "output/json.hpp"
#include "output/latex.hpp"
#include "output/theorem.hpp"
#include "relthue/text.hpp"

namespace relthue {
namespace {

using output::json_string;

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

std::string as_json(const Result& result) {
  std::string text = fmt::format(
      R"({{"equation": {}, "field": {}, "bound": {}, "method": "{}", "status": "{}", )"
      R"("theorem": {}, "solutions": {})",
      json_string(result.equation), json_string(result.field), json_string(result.bound),
      result.method == Method::gaal ? "gaal" : "cells", output::status_name(result.status),
      json_string(result.theorem), output::json_solutions(result.solutions));
  if (result.equation.starts_with('|'))
    text += R"(, "lines": )" + output::json_solutions(result.lines);
  if (!result.explanation.empty()) text += R"(, "explanation": )" + json_string(result.explanation);
  return text + fmt::format(", \"seconds\": {:.6f}}}\n", result.seconds);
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

std::string as_code(const Result& result, const Language& language) {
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
  const bool rational = output::is_rational(result);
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

std::string format(const Result& result, Format format) {
  const FloatingPointMode mode;
  switch (format) {
    case Format::json:
      return as_json(result);
    case Format::gp:
      return as_code(result, gp);
    case Format::sage:
      return as_code(result, sage);
    case Format::magma:
      return as_code(result, magma);
    case Format::latex:
      return output::latex_answer(result) + comment("%", result.explanation);
    default:
      return as_text(result);
  }
}

std::string format_json(const InputLine& line, const Error& error) {
  return fmt::format("{{\"line\": {}, \"input\": {}, \"status\": \"error\", \"error\": {}}}\n",
                     line.number, json_string(line.text), json_string(error.what()));
}

}  // namespace relthue
