#include "relthue/generators.hpp"

#include "arith/thread_caches.hpp"
#include "base/batch/batch.hpp"
#include "base/call_guard.hpp"
#include "base/clock.hpp"
#include "generators/answer.hpp"
#include "generators/family.hpp"
#include "sweep/run.hpp"

namespace relthue {
namespace {

/// `known` is the bound of the options, if it has been read.
GeneratorResult generators_below(const std::optional<Rational>& known, const Extension& extension,
                                 const GeneratorOptions& options) {
  const CallGuard guard(options.control.stop);
  const auto start = Clock::now();
  const input::PolynomialText text = power_bases::read_polynomial(extension);
  const Rational bound = known ? *known : input::read_bound(options.bound);
  const FieldPointer base = text.field();
  GeneratorResult result = power_bases::answer({base, text.polynomial(*base), text.names(), bound},
                                               guard.adopt(options.control), options.explain);
  result.seconds = seconds_since(start);
  return result;
}

/// Nothing for a bad one, which each line then reports.
std::optional<Rational> shared_bound(const GeneratorOptions& options) {
  const CallGuard guard(options.control.stop);
  try {
    return input::read_bound(options.bound);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

GeneratorResult generators(const Extension& extension, const GeneratorOptions& options) {
  return generators_below(std::nullopt, extension, options);
}

void generators_of_lines(
    const std::vector<InputLine>& lines, const std::string& over,
    const std::function<void(const InputLine&, const std::string& json, const Error*)>& deliver,
    const GeneratorOptions& options) {
  std::vector<std::unique_ptr<Error>> errors(lines.size());
  const std::optional<Rational> bound = shared_bound(options);
  const auto line_of = [&](long k, const Control& control) {
    arith::free_caches_at_thread_exit();
    try {
      const GeneratorOptions own{options.bound, options.explain, control};
      return format(generators_below(bound, {lines[k].text, over}, own), Format::json);
    } catch (const Error& error) {
      if (error.kind() == ErrorKind::interrupted) throw;
      errors[k] = std::make_unique<Error>(error);
      return format_json(lines[k], error);
    }
  };
  const auto name = [&](long k) { return "line " + std::to_string(lines[k].number); };
  // This thread computes nothing and runs the caller's code, so it has no CallGuard.
  batch::Batch answers({{0, std::ssize(lines)}, line_of, name}, options.control);
  for (size_t k = 0; const auto json = answers.next_line(); ++k) {
    deliver(lines[k], *json + '\n', errors[k].get());
  }
}

SweepSummary sweep_generators(const Extension& extension, const std::vector<std::string>& ranges,
                              const SweepOutput& output, const GeneratorOptions& options) {
  const CallGuard guard(options.control.stop);
  return sweeps::run(power_bases::family_task(extension, ranges, options), output,
                     guard.adopt(options.control));
}

}  // namespace relthue
