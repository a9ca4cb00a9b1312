/// @file
/// That the cells of one lattice cover the frame. Proof: docs/proofs/cells.md, "Cells".
#pragma once

#include <functional>

#include "check/leaf.hpp"

namespace relthue::check {

/// Reads the groups of one lattice. Rejects unless every wanted point of the lattice is in a leaf
/// that is handed to `settle`, with rows that are a basis of the lattice.
void check_cells(Reader& reader, const std::vector<Place>& places, const IntegerMatrix& lattice,
                 const std::function<void(const Leaf&)>& settle);

}  // namespace relthue::check
