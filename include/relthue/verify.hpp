/// @file
/// Checking a certificate, as Options::certificate writes it.
/// The format: docs/reference/certificates.md.
#pragma once

#include <string>

#include "relthue/solve.hpp"

namespace relthue {

/// Checks the proof in the file at `path`, and returns what it proves. The result is built from
/// the checked data alone. Safe to call from several threads.
/// @throws Error of the kind `rejected`, which names the failing step, if the file does not prove
///   its claim; of the kind `system` if it cannot be read.
[[nodiscard]] Result verify(const std::string& path, const Control& control = {});

}  // namespace relthue
