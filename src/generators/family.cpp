#include "generators/family.hpp"

#include <fmt/core.h>

#include "generators/answer.hpp"
#include "generators/write.hpp"
#include "output/json.hpp"
#include "output/write.hpp"
#include "sweep/field_cache.hpp"

namespace relthue::power_bases {

sweeps::Task family_task(const Extension& extension, const std::vector<std::string>& ranges,
                         const GeneratorOptions& options) {
  sweeps::Grid grid(ranges);
  const input::PolynomialText text = read_polynomial(extension, grid.parameters());
  const arith::Rational bound = input::read_bound(options.bound);
  const auto bases = std::make_shared<sweeps::FieldCache>(text, grid.parameters());
  std::string description =
      fmt::format(R"("polynomial": {}, "over": {}, "bound": {}, "explain": {})",
                  output::json_string(extension.polynomial), output::json_string(extension.over),
                  output::json_string(output::bound_text(bound)), options.explain);

  auto line = [text, bound, bases, explain = options.explain](input::Values values,
                                                              const Control& control) {
    const field::FieldPointer base = bases->get(values);
    return json_members(
        answer({base, text.polynomial(*base, values), text.names(), bound}, control, explain));
  };
  return {std::move(grid), std::move(description), std::move(line)};
}

}  // namespace relthue::power_bases
