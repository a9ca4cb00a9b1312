/// @file
/// The system calls behind a sweep's file. Each failure is an Error that names the path.
#pragma once

#include <fstream>
#include <string>
#include <string_view>

namespace relthue::sweeps {

/// A file that this process alone writes, or a stream: see is_stream. "-" is standard output.
class OutputFile {
 public:
  /// Creates the file if need be and locks it, but changes no byte.
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// A stream cannot be read back, and ignores offsets, `truncate` and `sync`.
  [[nodiscard]] bool is_stream() const { return stream_; }
  void write(std::string_view bytes, long offset);
  void truncate(long size);
  /// Waits until the disk has what was written, and the file's name.
  void sync();

 private:
  void lock();

  std::string path_;
  bool stream_;
  int descriptor_;
  bool synced_ = false;
};

[[nodiscard]] std::ifstream open_to_read(const std::string& path);
/// Fewer if the file is shorter.
[[nodiscard]] std::string first_bytes(const std::string& path, size_t count);
void throw_if_unreadable(const std::istream& in, const std::string& path);

}  // namespace relthue::sweeps
