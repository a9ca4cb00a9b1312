#include "output/latex.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "input/unicode.hpp"

namespace relthue::output {
namespace {

using input::is_digit;
using input::is_greek_name;
using input::is_letter;

constexpr auto signs = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"<=", "\\le"},
    {"±", "\\pm "},
    {"Q(", "\\mathbf{Q}("},
    {"\\", "\\backslash "},
    {"{", "\\{"},
    {"}", "\\}"},
    {"$", "\\$"},
    {"%", "\\%"},
    {"&", "\\&"},
    {"#", "\\#"},
    {"_", "\\_"},
    {"~", "\\sim "},
    {"\n", " "},
    {"\r", " "},
});

template <class Test>
std::string_view take_while(std::string_view& rest, Test test) {
  const std::string_view taken =
      rest.substr(0, std::find_if_not(rest.begin(), rest.end(), test) - rest.begin());
  rest.remove_prefix(taken.size());
  return taken;
}

/// Takes `sign` if a character that passes the test follows it.
template <class Test>
bool take_before(std::string_view& rest, char sign, Test test) {
  if (rest.size() < 2 || rest[0] != sign || !test(rest[1])) return false;
  rest.remove_prefix(1);
  return true;
}

std::string take_name(std::string_view& rest) {
  const auto is_index = [](char c) { return is_letter(c) || is_digit(c); };
  const std::string_view letters = take_while(rest, is_letter);
  std::string text(letters);
  if (is_greek_name(letters)) {
    text = '\\' + text;
  } else if (letters.size() > 1) {
    text = "\\mathrm{" + text + '}';
  }
  const bool lowered = take_before(rest, '_', is_index);
  const std::string_view index = lowered ? take_while(rest, is_index) : take_while(rest, is_digit);
  return index.empty() ? text : fmt::format("{}_{{{}}}", text, index);
}

std::string take_piece(std::string_view& rest) {
  for (const auto& [typed, latex] : signs) {
    if (!rest.starts_with(typed)) continue;
    rest.remove_prefix(typed.size());
    return std::string(latex);
  }
  if (rest.starts_with("^(1/")) {
    rest.remove_prefix(4);
    const std::string_view index = take_while(rest, is_digit);
    if (rest.starts_with(')')) rest.remove_prefix(1);
    return fmt::format("^{{1/{}}}", index);
  }
  if (is_letter(rest[0])) return take_name(rest);
  if (take_before(rest, '^', is_digit)) return fmt::format("^{{{}}}", take_while(rest, is_digit));
  if (take_before(rest, '*', is_digit)) return " \\cdot ";
  if (is_digit(rest[0])) {
    const std::string_view number = take_while(rest, is_digit);
    if (!take_before(rest, '/', is_digit)) return std::string(number);
    return fmt::format("\\frac{{{}}}{{{}}}", number, take_while(rest, is_digit));
  }
  const char c = rest[0];
  rest.remove_prefix(1);
  return c == '*' ? " " : c == '^' ? "\\wedge " : std::string(1, c);
}

std::string point_list(const std::vector<Solution>& points) {
  std::string text;
  for (const Solution& point : points) {
    text += (text.empty() ? "" : ",\n") + latex_formula('(' + point.x + ", " + point.y + ')');
  }
  return text + ".\n";
}

}  // namespace

std::string latex_formula(const std::string& formula) {
  std::string text = "$";
  for (std::string_view rest = formula; !rest.empty();) text += take_piece(rest);
  return text + '$';
}

std::string latex_answer(const Result& result, const EquationFacts& facts) {
  std::string text = theorem(result, facts, latex_formula) + '\n';
  if (!result.solutions.empty()) {
    text += fmt::format("The list of {} is\n{}",
                        latex_formula('(' + result.unknowns[0] + ", " + result.unknowns[1] + ')'),
                        point_list(result.solutions));
  }
  if (!result.lines.empty())
    text += "The form is 0 on the multiples of\n" + point_list(result.lines);
  return text;
}

}  // namespace relthue::output
