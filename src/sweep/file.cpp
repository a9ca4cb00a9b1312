#include "sweep/file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "base/destination.hpp"
#include "relthue/error.hpp"

namespace relthue::sweeps {
namespace {

[[noreturn]] void fail(const char* verb, const std::string& path, int code = errno) {
  throw Error(ErrorKind::system, std::string("cannot ") + verb + " " +
                                     (path == "-" ? "standard output" : path) + ": " +
                                     std::generic_category().message(code));
}

std::string system_path(const std::string& path) { return path == "-" ? "/proc/self/fd/1" : path; }

bool is_special(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

}  // namespace

OutputFile::OutputFile(std::string path)
    : path_(std::move(path)),
      stream_(relthue::is_stream(system_path(path_))),
      descriptor_(stream_ ? open_stream(system_path(path_))
                          : open(path_.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) fail("write", path_);
  if (!stream_) lock();
}

OutputFile::~OutputFile() { close(descriptor_); }

void OutputFile::lock() {
  if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0) return;
  const int code = errno;
  close(descriptor_);
  if (code != EWOULDBLOCK) fail("lock", path_, code);
  throw Error(ErrorKind::bad_input, "another process is writing " + path_);
}

void OutputFile::write(std::string_view bytes, long offset) {
  if (!stream_ && lseek(descriptor_, offset, SEEK_SET) < 0) fail("write", path_);
  if (!write_all(descriptor_, bytes)) fail("write", path_);
  synced_ = false;
}

void OutputFile::truncate(long size) {
  if (!stream_ && ftruncate(descriptor_, size) != 0) fail("write", path_);
}

void OutputFile::sync() {
  if (stream_ || std::exchange(synced_, true)) return;
  if (fsync(descriptor_) != 0 && errno != EINVAL) fail("write", path_);
  if (!sync_folder_of(follow_links(path_))) fail("write", path_);
}

std::ifstream open_to_read(const std::string& path) {
  if (is_special(path)) throw Error(ErrorKind::system, path + " is not a regular file");
  std::ifstream in(path, std::ios::binary);
  if (!in) fail("read", path);
  return in;
}

std::string first_bytes(const std::string& path, size_t count) {
  std::ifstream in = open_to_read(path);
  std::string bytes(count, '\0');
  in.read(bytes.data(), std::ssize(bytes));
  throw_if_unreadable(in, path);
  bytes.resize(in.gcount());
  return bytes;
}

void throw_if_unreadable(const std::istream& in, const std::string& path) {
  if (in.bad()) fail("read", path);
}

}  // namespace relthue::sweeps
