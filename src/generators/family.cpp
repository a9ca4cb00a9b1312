#include "generators/family.hpp"

#include "generators/answer.hpp"
#include "output/formats.hpp"
#include "output/write.hpp"
#include "sweep/field_cache.hpp"

namespace relthue::power_bases {

sweeps::Task family_task(const Extension& extension, const std::vector<std::string>& ranges,
                         const GeneratorOptions& options) {
  sweeps::Grid grid(ranges);
  const input::PolynomialText text = read_polynomial(extension, grid.parameters());
  const Rational bound = input::read_bound(options.bound);
  const auto bases = std::make_shared<sweeps::FieldCache>(text, grid.parameters());
  output::JsonObject description;
  description.add("polynomial", extension.polynomial).add("over", extension.over);
  description.add("bound", output::bound_text(bound)).add("explain", options.explain);

  auto line = [text, bound, bases, explain = options.explain](input::Values values,
                                                              const Control& control) {
    const FieldPointer base = bases->get(values);
    return output::json_of(
        answer({base, text.polynomial(*base, values), text.names(), bound}, control, explain));
  };
  return {std::move(grid), std::move(description), std::move(line)};
}

}  // namespace relthue::power_bases
