/// @file
/// How a caller watches and stops long work.
#pragma once

#include <functional>
#include <stop_token>

namespace relthue {

struct Progress {
  double fraction = 0;      ///< Of the predicted work, from 0 to 1.
  double seconds_left = 0;  ///< An estimate.
  double rate = 0;          ///< In a sweep, members a second.
};

struct Control {
  /// The most threads to use. 0 means one for each core.
  unsigned threads = 0;
  /// Called about ten times a second during long work, from any thread but never from two at
  /// once. Work that is predicted to be long is announced by a first call before it starts.
  std::function<void(const Progress&)> progress;
  /// Once stop is requested, the call throws an Error of the kind `interrupted`.
  std::stop_token stop;
  /// The most predicted work on one equation or field, in seconds on one core of a typical machine.
  /// Past it the call throws an Error of the kind `limit`. No clock is read.
  double work_limit = 24 * 3600;
};

}  // namespace relthue
