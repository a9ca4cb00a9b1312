#include "base/destination.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <optional>

namespace relthue {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;  // As in Linux, which then reports the loop.

/// N, for /proc/PROCESS/fd/N and /proc/PROCESS/task/THREAD/fd/N.
std::optional<int> descriptor_named(const fs::path& path) {
  if (!path.native().starts_with("/proc/") || path.parent_path().filename() != "fd") return {};
  const std::string name = path.filename();
  int number = 0;
  const char* end = name.data() + name.size();
  const std::from_chars_result read = std::from_chars(name.data(), end, number);
  if (read.ec != std::errc() || read.ptr != end) return {};
  return number;
}

bool is_of_this_process(const fs::path& path) {
  std::error_code ignored;
  return path.native().starts_with(fs::weakly_canonical("/proc/self", ignored).native() + '/');
}

int copy_for_writing(int descriptor) {
  const int flags = fcntl(descriptor, F_GETFL);
  if (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY) return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
  errno = EBADF;
  return -1;
}

}  // namespace

fs::path follow_links(const std::string& path) {
  std::error_code error;
  fs::path current = fs::absolute(path, error);
  for (int links = 0; links < most_links; ++links) {
    const fs::path folder = fs::canonical(current.parent_path(), error);
    if (!error) current = folder / current.filename();
    if (descriptor_named(current)) break;
    const fs::path next = fs::read_symlink(current, error);
    if (error) break;
    current = folder / next;
  }
  return current;
}

bool is_stream(const std::string& path) {
  struct stat status {};
  return descriptor_named(follow_links(path)) ||
         (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode));
}

int open_stream(const std::string& path) {
  const fs::path end = follow_links(path);
  const std::optional<int> descriptor = descriptor_named(end);
  // Opening the name anew would give a second position in the same file.
  if (descriptor && is_of_this_process(end)) return copy_for_writing(*descriptor);
  return open(path.c_str(), O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd room{descriptor, POLLOUT, 0};
      poll(&room, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool sync_folder_of(const fs::path& file) {
  const int folder = open(file.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) return errno == EACCES;  // A folder may be writable but not readable.
  const int cause = fsync(folder) == 0 ? 0 : errno;
  close(folder);
  errno = cause;
  return cause == 0 || cause == EINVAL;
}

}  // namespace relthue
