/// @file
/// What to tell a user who mistyped a subcommand or an option.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "command.hpp"

namespace relthue::cli {

/// For a command line that the parser refused, given without the program's name: a message about
/// the first word that is no subcommand or option there, if there is such a word.
[[nodiscard]] std::optional<std::string> misspelling(const std::vector<std::string>& words,
                                                     const std::vector<Command>& commands);

}  // namespace relthue::cli
