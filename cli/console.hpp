/// @file
/// What all subcommands share: standard streams, the progress bar and Ctrl-C.
#pragma once

#include <chrono>
#include <set>
#include <string>
#include <string_view>

#include "relthue/control.hpp"

namespace relthue::cli {

/// Writes to standard output at once. @throws Error if that fails, or after Ctrl-C.
void print(std::string_view text);
/// Writes to standard error as it is.
void print_aside(std::string_view text);
/// Writes "relthue: " and the message as a line to standard error.
void tell(std::string_view message);
/// All bytes of a file, or of standard input for "-". @throws Error
[[nodiscard]] std::string read_file(const std::string& path);

/// Whether the path leads to the file, pipe or terminal that the descriptor is open on.
[[nodiscard]] bool leads_to(const std::string& path, int descriptor);
/// "1 equation", or "2 equations".
[[nodiscard]] std::string counted(long count, std::string_view noun);

/// From now on Ctrl-C stops the work of every Watch. If the process has not ended 0.7 s later,
/// it is ended with status 130.
void handle_signals();

/// Shows the progress of one piece of work. After a second it draws a bar, on a terminal only.
/// Terminal or not, it announces the first estimate of over a minute, and a sweep's slow members.
class Watch {
 public:
  /// `subject` is what the announcement calls the work.
  explicit Watch(std::string subject = "this") : subject_(std::move(subject)) {}
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  /// Erases the bar.
  ~Watch();

  /// `chosen`, but reporting to this object, which must outlive the work, and stopping on Ctrl-C.
  [[nodiscard]] Control control(Control chosen);
  /// The same for one of several pieces of work that run at once, which has no bar.
  [[nodiscard]] Control control_without_bar(Control chosen);
  /// Announces each that is predicted to take over a minute, and the first once it has taken long.
  void announce(const std::vector<Progress::Member>& slow);
  /// `note` stands behind the bar, such as "25000 equations/s", unless a slow member does.
  void show(const Progress& progress, std::string_view note = "");

 private:
  void announce(double seconds_left);

  std::string subject_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool announced_ = false;
  std::set<std::string> announced_members_;
  std::string awaited_member_;
};

}  // namespace relthue::cli
