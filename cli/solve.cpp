/// @file
/// `relthue solve`.
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "command.hpp"
#include "console.hpp"
#include "relthue/text.hpp"

namespace relthue::cli {
namespace {

Format chosen_format(const Arguments& arguments) {
  const auto format = static_cast<Format>(
      arguments.choice("--format", {"text", "json", "gp", "sage", "magma", "latex"}));
  if (!arguments.has("--json")) return format;
  if (arguments.has("--format") && format != Format::json)
    refuse("give --json or --format, not both");
  return Format::json;
}

Options chosen_options(const Arguments& arguments) {
  Options options;
  options.bound = arguments.get("--bound", options.bound);
  options.method = static_cast<Method>(arguments.choice("--method", {"cells", "gaal"}));
  options.certificate = arguments.get("--certificate");
  if (arguments.has("--certificate") && options.certificate.empty()) {
    refuse("--certificate needs the name of a file");
  }
  // Replacing the file that standard output is open on would lose the answer, and what it held.
  if (options.certificate == "-" || leads_to(options.certificate, STDOUT_FILENO)) {
    options.certificate = "/dev/stdout";
  }
  options.explain = arguments.has("--explain");
  options.control = arguments.control();
  return options;
}

/// Answers every line that it can. The status is the highest of any line.
int solve_file(const std::string& path, const std::string& field, Options options, Format style) {
  if (!options.certificate.empty()) refuse("a certificate is for one equation, not for --file");
  const std::vector<InputLine> lines = input_lines(read_file(path));
  if (lines.empty()) refuse(path + " has no equation");
  int status = 0;
  std::string separator;
  for (const InputLine& line : lines) {
    std::string answer;
    try {
      options.control = watched(options.control);
      answer = separator + format(solve({line.text, field}, options), style);
      if (style != Format::json) separator = "\n";
    } catch (const Error& error) {
      if (error.kind() == ErrorKind::interrupted) throw;
      tell(fmt::format("line {}: {}", line.number, error.what()));
      status = std::max(status, exit_status(error.kind()));
      if (style == Format::json) answer = format_json(line, error);
    }
    print(answer);
  }
  return status;
}

int run(const Arguments& arguments) {
  const Format style = chosen_format(arguments);
  Options options = chosen_options(arguments);
  const std::string field = arguments.get("--field", "Q");
  if (arguments.has("EQUATION") == arguments.has("--file")) {
    refuse("give either an equation, as in relthue solve \"x^3 - 2y^3 = 1\", or --file");
  }
  if (arguments.has("--file")) return solve_file(arguments.get("--file"), field, options, style);
  options.control = watched(options.control);
  const Result result = solve({arguments.get("EQUATION"), field}, options);
  (arguments.get("--certificate") == "-" ? print_aside : print)(format(result, style));
  return 0;
}

}  // namespace

Command solve_command() {
  return {
      "solve",
      "List all integers X, Y of a number field with F(X, Y) = mu and house(Y) < C",
      {{"EQUATION", "", "F = mu, F = +-mu, F = unit or |F| <= k, for a form F in two unknowns"},
       {"--field", "FIELD", "A polynomial, Q(i), Q(sqrt(d)) or Q(zeta_n) (default: Q)"},
       {"--bound", "C", "Such as 1e500 or 10^500 (default: 10^100)"},
       {"--file", "FILE", "Solve one equation a line; - is standard input"},
       {"--format", "FORMAT", "text (default), json, gp, sage, magma or latex"},
       {"--json", "", "Short for --format json"},
       {"--method", "METHOD", "cells (default), or gaal for the method of Gaal's paper"},
       {"--certificate", "FILE", "Write a proof that relthue verify checks; - is standard output"},
       {"--explain", "", "Show how the answer came about"},
       {"--threads", "N", "The most threads to use (default: one for each core)"},
       work_limit_option("one equation")},
      R"help(  relthue solve "x^3 - 2y^3 = 1"
  relthue solve "X^6 + X*Y^5 + Y^6 = 1" --field "t^2 + 1" --bound 1e500
  relthue solve "X^3 - sqrt(2)*Y^3 = unit" --field "Q(sqrt(2))" --format gp
  relthue solve "|x^4 - 17y^4| <= 100" --json
)help",
      run};
}

}  // namespace relthue::cli
