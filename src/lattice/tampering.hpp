/// @file
/// How a test shows that no answer rests on the kernel.
#pragma once

#include <functional>
#include <optional>

#include "arith/integer_matrix.hpp"

namespace relthue::lattice {

/// May change or withhold a transform that the kernel has proposed, before it is checked.
using Tampering = std::function<void(std::optional<IntegerMatrix>& transform)>;

}  // namespace relthue::lattice
