#include "relthue/generators.hpp"

#include <fmt/core.h>

#include <chrono>

#include "base/call_guard.hpp"
#include "generators/answer.hpp"
#include "generators/family.hpp"
#include "generators/write.hpp"
#include "sweep/run.hpp"

namespace relthue {

GeneratorResult generators(const Extension& extension, const GeneratorOptions& options) {
  const CallGuard guard(options.control.stop);
  const auto start = std::chrono::steady_clock::now();
  const input::PolynomialText text = power_bases::read_polynomial(extension);
  const arith::Rational bound = input::read_bound(options.bound);
  const field::FieldPointer base = text.field();
  GeneratorResult result = power_bases::answer({base, text.polynomial(*base), text.names(), bound},
                                               guard.adopt(options.control), options.explain);
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

SweepSummary sweep_generators(const Extension& extension, const std::vector<std::string>& ranges,
                              const SweepOutput& output, const GeneratorOptions& options) {
  const CallGuard guard(options.control.stop);
  return sweeps::run(power_bases::family_task(extension, ranges, options), output,
                     guard.adopt(options.control));
}

std::string format(const GeneratorResult& result, Format format) {
  const FloatingPointMode mode;
  if (format == Format::text) return power_bases::to_text(result);
  if (format != Format::json) {
    throw Error(ErrorKind::bad_input, "generators are written as text or as JSON");
  }
  return fmt::format("{{{}, \"seconds\": {:.6f}}}\n", power_bases::json_members(result),
                     result.seconds);
}

}  // namespace relthue
