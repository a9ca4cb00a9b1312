#include "spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <tuple>

namespace relthue::cli {
namespace {

using Names = std::vector<std::string>;

/// In small letters, and without its hyphens or the dashes that an editor made of them.
std::string bare(std::string name) {
  name.erase(0, name.find_first_not_of("-–—−"));
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return name;
}

bool is_name(const std::string& word) {
  return !word.empty() &&
         word.find_first_not_of("abcdefghijklmnopqrstuvwxyz-_") == std::string::npos;
}

/// "-x^3 + 2*y^3 = 1" is not.
bool is_meant_as_option(const std::string& name) {
  return name.starts_with("--") || (bare(name).size() < name.size() && is_name(bare(name)));
}

/// The fewest letters to insert, delete, change, or swap with a neighbour.
size_t distance(const std::string& a, const std::string& b) {
  std::vector table(a.size() + 1, std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      size_t& least = table[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      least = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                        table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        least = std::min(least, table[i - 2][j - 2] + 1);
      }
    }
  }
  return table.back().back();
}

/// A part of a name, as in --cert or --limit, is as near as one wrong letter.
std::optional<std::string> nearest(const std::string& word, const Names& names) {
  const std::string typed = bare(word);
  const auto remoteness = [&](const std::string& name) {
    const std::string right = bare(name);
    const size_t edits = distance(typed, right);
    const bool part = right.starts_with(typed) || typed.starts_with(right) ||
                      (typed.size() > 3 && right.ends_with(typed));
    return std::tuple(part ? std::min<size_t>(edits, 1) : edits, edits);
  };
  const std::string& best = *std::ranges::min_element(names, {}, remoteness);
  if (std::get<0>(remoteness(best)) > std::max<size_t>(1, 2 * typed.size() / 5)) return {};
  return best;
}

std::string listed(const Names& names) {
  std::string text;
  for (size_t k = 0; k < names.size(); ++k) {
    text += (k == 0 ? "" : k + 1 == names.size() ? " and " : ", ") + names[k];
  }
  return text;
}

std::string advice(const std::string& word, const Names& names) {
  if (const auto name = nearest(word, names)) return "Did you mean " + *name + "?";
  return "The choices are " + listed(names) + ".";
}

Names option_names(const Command& command) {
  Names names;
  for (const Option& option : command.options) {
    if (option.name.starts_with('-')) names.push_back(option.name);
  }
  names.emplace_back("--help");
  return names;
}

/// The subcommands that have this option.
Names owners(const std::string& name, const std::vector<Command>& commands) {
  Names names;
  for (const Command& command : commands) {
    if (command.option(name) != nullptr) names.push_back(command.name);
  }
  return names;
}

std::string about_first_word(const std::string& word, const std::vector<Command>& commands) {
  Names names;
  Names options = {"--version"};
  for (const Command& command : commands) {
    names.push_back(command.name);
    std::ranges::copy(option_names(command), std::back_inserter(options));
  }
  const std::string name = option_name(word);
  const std::string first = "Name a subcommand first: the choices are " + listed(names) + ".";
  if (!is_meant_as_option(name) && !is_name(bare(word))) {
    return fmt::format("'{}' is not a subcommand. {}", word, first);
  }
  if (!is_meant_as_option(name) || std::ranges::count(names, bare(name)) > 0) {
    return fmt::format("there is no subcommand '{}'. {}", word, advice(word, names));
  }
  if (const Names others = owners(name, commands); !others.empty()) {
    return fmt::format("{} is an option of {}. Name the subcommand first.", name, listed(others));
  }
  return fmt::format("there is no option {}. {}", name,
                     nearest(name, options) ? advice(name, options) : first);
}

std::string about_option(const std::string& name, const Command& command,
                         const std::vector<Command>& commands) {
  const Names others = owners(name, commands);
  return fmt::format("{} has no option {}{}. {}", command.name, name,
                     others.empty() ? "" : ", which belongs to " + listed(others),
                     advice(name, option_names(command)));
}

}  // namespace

std::optional<std::string> misspelling(const std::vector<std::string>& words,
                                       const std::vector<Command>& commands) {
  if (words.empty()) return {};
  const auto command = std::ranges::find(commands, words[0], &Command::name);
  if (command == commands.end()) return about_first_word(words[0], commands);
  for (size_t k = 1; k < words.size() && words[k] != "--"; ++k) {
    const std::string name = option_name(words[k]);
    if (!is_meant_as_option(name)) continue;
    const Option* option = command->option(name);
    if (option == nullptr) return about_option(name, *command, commands);
    if (!option->value.empty() && name == words[k]) ++k;
  }
  return {};
}

}  // namespace relthue::cli
