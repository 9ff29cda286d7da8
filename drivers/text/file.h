// File input and output. Each failure is a Status that names the path and the
// cause.
#ifndef NSFR_DRIVERS_TEXT_FILE_H_
#define NSFR_DRIVERS_TEXT_FILE_H_

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/match.h"
#include "absl/strings/string_view.h"
#include "mesh/parallel/communicator.h"

namespace nsfr {

using Path = std::filesystem::path;

// Reads a whole file of at most `max_bytes`. The file is taken to be the user's
// input, so any failure is a bad-input error.
absl::StatusOr<std::string> ReadFile(const Path& path, int64_t max_bytes);

// The error for a failed write to `path`. The cause comes from errno, so call
// this directly after the failure.
absl::Status CannotWrite(const Path& path);

// Whether an error message came from CannotWrite(), as after a full disk.
inline bool IsWriteFailure(absl::string_view message) {
  return absl::StartsWith(message, "cannot write");
}

// An open file that is written at explicit offsets. The destructor closes it.
class File {
 public:
  // Opens a file for writing, and creates it if need be. Does not truncate it.
  static absl::StatusOr<File> Open(const Path& path);

  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;
  ~File();

  absl::Status WriteAt(int64_t offset, const void* data, size_t bytes) const;
  absl::Status WriteAt(int64_t offset, absl::string_view text) const {
    return WriteAt(offset, text.data(), text.size());
  }
  absl::Status Truncate(int64_t bytes) const;
  // Waits until the data is on the disk (fsync).
  absl::Status Sync() const;

  // Starts to write the data to the disk, and does not wait. Call it on many
  // files before their Sync(), which then costs about as much as one.
  void StartSync() const;

  // Drops the file from the page cache, so that the next read comes from the
  // disk or the server. Call Sync() first.
  void DropFromCache() const;

  // Takes an exclusive lock, which lasts until the file is closed or the
  // process ends. False only if someone else holds the lock: on a file system
  // without locks it returns true.
  bool TryLock() const;

 private:
  File(Path path, int descriptor);

  Path path_;
  int descriptor_;
};

// Replaces `path` atomically with a file that all ranks write. Every rank must
// call it, and all get the same status. A failure leaves the old file. The
// steps are:
// 1. On the root, `start` begins a temporary file and returns an offset.
// 2. On every rank, `fill` writes from that offset, through a SharedWriter
//    if there are several ranks.
// 3. Once all is on the disk, `verify`, if given, reads it back on every rank.
// 4. The root renames the temporary file to `path`.
absl::Status ReplaceFile(
    const Communicator& ranks, const Path& path,
    absl::FunctionRef<absl::StatusOr<int64_t>(const Path&)> start,
    absl::FunctionRef<absl::Status(const File&, int64_t)> fill,
    const std::function<absl::Status(const Path&)>& verify = nullptr);

// Replaces `path` atomically with the root's `text`. Every rank must call it,
// and all get the same status.
absl::Status ReplaceFile(const Communicator& ranks, const Path& path,
                         absl::string_view text);

// ReplaceFile() appends this to the path to name its temporary file.
inline constexpr char kTemporarySuffix[] = ".partial";

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_FILE_H_
