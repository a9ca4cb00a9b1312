#include "apps/generators/family.hpp"

#include <fmt/core.h>

#include "apps/generators/answer.hpp"
#include "apps/generators/write.hpp"
#include "apps/sweep/field_cache.hpp"
#include "io/json.hpp"
#include "io/write.hpp"

namespace relthue::apps::generators {

sweeps::Task family_task(const Extension& extension, const std::vector<std::string>& ranges,
                         const GeneratorOptions& options) {
  sweeps::Grid grid(ranges);
  const io::PolynomialText text = read_polynomial(extension, grid.parameters());
  const arith::Rational bound = io::read_bound(options.bound);
  const auto bases = std::make_shared<sweeps::FieldCache>(text, grid.parameters());
  std::string description =
      fmt::format(R"("polynomial": {}, "over": {}, "bound": {}, "explain": {})",
                  io::json_string(extension.polynomial), io::json_string(extension.over),
                  io::json_string(io::bound_text(bound)), options.explain);

  auto line = [text, bound, bases, explain = options.explain](io::Values values,
                                                              const Control& control) {
    const field::FieldPointer base = bases->get(values);
    return json_members(
        answer({base, text.polynomial(*base, values), text.names(), bound}, control, explain));
  };
  return {std::move(grid), std::move(description), std::move(line)};
}

}  // namespace relthue::apps::generators
