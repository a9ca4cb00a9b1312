/// @file
/// One board for the workers of several processes. Process 0 holds it.
///
/// The others each send a report and wait for the reply, until that says that all is done.
#pragma once

#include <thread>

#include "relthue/cluster.hpp"
#include "sweep/task.hpp"

namespace relthue::sweeps {

/// On process 0: a thread that answers the others, and ends when each has heard that all is done.
/// A report with another `header` fails the board.
[[nodiscard]] std::jthread serve(Cluster& cluster, batch::Board& board, std::string_view header);

/// On any other process: works until all is done. @throws Error
void assist(Cluster& cluster, const Task& task, std::string_view header, const Control& control);

}  // namespace relthue::sweeps
