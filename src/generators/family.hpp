/// @file
/// The generators of each field of a family, as a task for a sweep.
#pragma once

#include "relthue/generators.hpp"
#include "sweep/task.hpp"

namespace relthue::power_bases {

/// @throws Error if the family cannot be read.
[[nodiscard]] sweeps::Task family_task(const Extension& extension,
                                       const std::vector<std::string>& ranges,
                                       const GeneratorOptions& options);

}  // namespace relthue::power_bases
