// Files whose every failure is a Status that names the path and the cause.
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

// Reads the user's input, so any failure is bad input.
absl::StatusOr<std::string> ReadFile(const Path& path, int64_t max_bytes);

// From errno.
absl::Status CannotWrite(const Path& path);

// Whether a message is one of CannotWrite(), as after a full disk.
inline bool IsWriteFailure(absl::string_view message) {
  return absl::StartsWith(message, "cannot write");
}

class File {
 public:
  // Opens for writing, and creates the file if it is not there.
  static absl::StatusOr<File> Open(const Path& path);

  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;
  ~File();

  absl::Status WriteAt(int64_t offset, const void* data, size_t bytes) const;
  absl::Status WriteAt(int64_t offset, absl::string_view text) const {
    return WriteAt(offset, text.data(), text.size());
  }
  absl::Status Truncate(int64_t bytes) const;
  absl::Status Sync() const;

  // After Sync(), makes the next read come from the disk or the server.
  void DropFromCache() const;

  // False if another process holds the lock. It ends with the process.
  bool TryLock() const;

 private:
  File(Path path, int descriptor);

  Path path_;
  int descriptor_;
};

// Every rank calls this. The root's `start` makes a temporary file and returns
// the offset from which every rank's `fill` writes, through a SharedWriter if
// there are several. Only when all is on the disk, and every rank's `verify`
// has read it back, does the file take the place of `path`. A failure leaves
// what was there.
absl::Status ReplaceFile(
    const Communicator& ranks, const Path& path,
    absl::FunctionRef<absl::StatusOr<int64_t>(const Path&)> start,
    absl::FunctionRef<absl::Status(const File&, int64_t)> fill,
    const std::function<absl::Status(const Path&)>& verify = nullptr);

// The same for text that the root has.
absl::Status ReplaceFile(const Communicator& ranks, const Path& path,
                         absl::string_view text);

inline constexpr char kTemporarySuffix[] = ".partial";

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_FILE_H_
