/// @file
/// Where a path for output leads, and the system calls that every writer of files needs.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace relthue {

/// The path at the end of all symbolic links, whether it exists or not. A name of an open
/// descriptor, such as /proc/1234/fd/1, is an end.
[[nodiscard]] std::filesystem::path follow_links(const std::string& path);

/// Whether the path leads to a pipe, a device, or an open descriptor of any kind. These are written
/// straight through, and never replaced, read back or rewound.
[[nodiscard]] bool is_stream(const std::string& path);

/// A new descriptor that writes where the stream stands, or -1 with the cause in errno.
[[nodiscard]] int open_stream(const std::string& path);

/// Waits for a descriptor that would block. On failure the cause is in errno.
[[nodiscard]] bool write_all(int descriptor, std::string_view bytes);

/// Waits until the disk has the name of `file`, where the system allows that. On failure the cause
/// is in errno.
[[nodiscard]] bool sync_folder_of(const std::filesystem::path& file);

}  // namespace relthue
