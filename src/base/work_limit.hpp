/// @file
/// Refusing work that is predicted to be past Control::work_limit.
#pragma once

#include <string_view>

#include "relthue/control.hpp"
#include "relthue/error.hpp"

namespace relthue {

/// Its message depends on the input and the limit alone.
class OverWorkLimit : public Error {
 public:
  explicit OverWorkLimit(const std::string& message) : Error(ErrorKind::limit, message) {}
};

/// @param advice  A sentence, without its full stop, on what would make the work smaller.
/// @throws OverWorkLimit
void require_within_limit(double seconds, const Control& control, std::string_view advice);

}  // namespace relthue
