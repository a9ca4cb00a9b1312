/// @file
/// The command line: chooses a subcommand, and turns errors into exit statuses.
#include <fmt/core.h>
#include <tbb/info.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cstdlib>
#include <new>
#include <system_error>

#include "command.hpp"
#include "console.hpp"
#include "launch.hpp"
#include "relthue/memory.hpp"
#include "spelling.hpp"

namespace relthue::cli {
namespace {

std::vector<Command> commands() {
  return {
      solve_command(), verify_command(), sweep_command(), merge_command(), generators_command(),
  };
}

constexpr std::string_view overview = R"(Examples:
  relthue solve "x^3 - 2y^3 = 1"
  relthue solve "X^6 + X*Y^5 + Y^6 = 1" --field "t^2 + 1" --bound 1e500
  relthue solve --help

Exit status: 0 answered, 1 rejected or failed, 2 bad input, 3 past a limit, 130 interrupted.)";

/// Stands before an argument such as "-x^3 + 2*y^3 = 1", which is not an option.
constexpr char shield = '\1';

/// In reverse, as CLI11 takes them.
std::vector<std::string> shielded_arguments(int count, char** words) {
  std::vector<std::string> result;
  for (int k = count - 1; k > 0; --k) {
    const std::string word = words[k];
    const bool text = word.size() > 2 && word[0] == '-' && word[1] != '-';
    result.push_back(text ? shield + word : word);
  }
  return result;
}

std::string unshielded(std::string text) {
  std::erase(text, shield);
  return text;
}

void declare(CLI::App& app, const Command& command) {
  CLI::App* parser = app.add_subcommand(command.name);
  for (const Option& option : command.options) {
    if (option.value.empty() && option.name.starts_with('-')) {
      parser->add_flag(option.name);
      continue;
    }
    CLI::Option* added = parser->add_option(option.name);
    added->type_name(option.value)->required(option.count == Option::Count::required);
    if (option.count != Option::Count::repeated) continue;
    if (option.name.starts_with('-')) {
      added->take_all();
    } else {
      added->expected(1, -1)->allow_extra_args();
    }
  }
}

Arguments given(const CLI::App& parser, const Command& command) {
  std::map<std::string, std::vector<std::string>> values;
  for (const Option& option : command.options) {
    for (const std::string& value : parser.get_option(option.name)->results()) {
      values[option.name].push_back(unshielded(value));
    }
    const auto found = values.find(option.name);
    if (found != values.end() && found->second.size() > 1 && !option.value.empty() &&
        option.count != Option::Count::repeated) {
      throw Error(ErrorKind::bad_input, option.name + " is given more than once");
    }
  }
  return Arguments(std::move(values));
}

// The help is laid out here, since relthue.bash reads it and CLI11's layout varies by version.
std::string help_row(const std::string& name, const std::string& text) {
  return fmt::format("  {:<20} {}\n", name, text);
}

std::string help(const Command& command) {
  std::string usage = "Usage: relthue " + command.name + " [OPTIONS]";
  std::string rows;
  for (const Option& option : command.options) {
    const std::string name = option.name + (option.value.empty() ? "" : " " + option.value);
    if (option.count == Option::Count::required || !option.name.starts_with('-')) {
      usage += " " + name + (option.count == Option::Count::repeated ? "..." : "");
    }
    rows += help_row(name, option.help);
  }
  return fmt::format("{}\n{}\n\nArguments:\n{}\nExamples:\n{}", command.summary, usage, rows,
                     command.examples);
}

std::string help(const std::vector<Command>& all) {
  std::string rows;
  for (const Command& command : all) rows += help_row(command.name, command.summary);
  return fmt::format(
      "Lists the small solutions of Thue equations over number fields, and proves that none is "
      "missing.\nUsage: relthue SUBCOMMAND [OPTIONS] | --help | "
      "--version\n\nSubcommands:\n{}\n{}\n",
      rows, overview);
}

void note_capped_threads(const Arguments& arguments) {
  const unsigned threads = arguments.control().threads;
  if (threads <= 1 || launched_rank() > 0) return;
  const unsigned cores = tbb::info::default_concurrency();
  if (threads <= cores) return;
  tell(fmt::format("--threads {} is capped at {}, since this process has {}",
                   arguments.get("--threads"), cores, counted(cores, "core")));
}

int run(int count, char** words) {
  CLI::App app("", "relthue");
  app.set_version_flag("--version", "relthue " RELTHUE_VERSION);
  app.require_subcommand(0, 1);
  const std::vector<Command> all = commands();
  for (const Command& command : all) declare(app, command);
  try {
    app.parse(shielded_arguments(count, words));
  } catch (const CLI::CallForVersion& version) {
    print(fmt::format("{}\n", version.what()));
    return 0;
  } catch (const CLI::Success&) {
    std::string text = help(all);
    for (const Command& command : all) {
      if (app.got_subcommand(command.name)) text = help(command);
    }
    print(text);
    return 0;
  } catch (const CLI::ParseError& error) {
    if (const auto message = misspelling({words + 1, words + count}, all)) {
      throw Error(ErrorKind::bad_input, *message);
    }
    const bool extras = dynamic_cast<const CLI::ExtrasError*>(&error) != nullptr;
    throw Error(ErrorKind::bad_input,
                fmt::format("{}\n{}See relthue {} --help.", unshielded(error.what()),
                            extras ? "Put quotes around any text with spaces. " : "", words[1]));
  }
  for (const Command& command : all) {
    const CLI::App& parser = *app.get_subcommand(command.name);
    if (!parser.parsed()) continue;
    const Arguments arguments = given(parser, command);
    note_capped_threads(arguments);
    return command.run(arguments);
  }
  throw Error(ErrorKind::bad_input, "a subcommand is needed\n\n" + help(all));
}

bool is_lack_of_threads(const std::exception& error) {
  const auto* system = dynamic_cast<const std::system_error*>(&error);
  if (system != nullptr) return system->code() == std::errc::resource_unavailable_try_again;
  return std::string_view(error.what()).starts_with("pthread_create has failed");  // oneTBB's.
}

int run_and_report(int count, char** words) {
  try {
    handle_out_of_memory();
    handle_signals();
    return run(count, words);
  } catch (const Error& error) {
    tell(error.what());
    return exit_status(error.kind());
  } catch (const std::bad_alloc&) {
    tell("out of memory");
    return exit_status(ErrorKind::limit);
  } catch (const std::exception& error) {
    const bool no_thread = is_lack_of_threads(error);
    tell(no_thread ? "a thread cannot start: too many threads, or out of memory" : error.what());
    return exit_status(no_thread ? ErrorKind::limit : ErrorKind::internal);
  }
}

}  // namespace
}  // namespace relthue::cli

int main(int count, char** words) {
  const int status = relthue::cli::run_and_report(count, words);
#ifdef RELTHUE_QUICK_EXIT
  // All output is written. Freeing FLINT's caches would take longer than a small equation.
  std::_Exit(status);
#endif
  return status;
}
