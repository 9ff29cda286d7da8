#include "drivers/text/file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

#include "mesh/support/status.h"

namespace nsfr {

namespace {

absl::Status Rename(const Path& from, const Path& to) {
  if (std::rename(from.c_str(), to.c_str()) != 0) return CannotWrite(to);
  // Some file systems cannot sync a folder; the rename stands without it.
  const int folder =
      open((to.parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC);
  if (folder >= 0) {
    fsync(folder);
    close(folder);
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::string> ReadFile(const Path& path, int64_t max_bytes) {
  const auto too_large = [&] {
    return BadInput(path.string(), ": the file is larger than the limit of ",
                    max_bytes, " bytes");
  };
  std::error_code error;
  const auto size = std::filesystem::file_size(path, error);  // Not of a pipe.
  if (!error && std::cmp_greater(size, max_bytes)) return too_large();
  std::ifstream stream(path, std::ios::binary);
  std::string bytes;
  if (!error) bytes.reserve(size);
  std::array<char, 1 << 16> block;
  while (stream) {
    stream.read(block.data(), block.size());
    bytes.append(block.data(), stream.gcount());
    if (std::ssize(bytes) > max_bytes) return too_large();
  }
  if (stream.eof() && !stream.bad()) return bytes;
  return BadInput(path.string(),
                  ": cannot read the file: ", std::strerror(errno));
}

absl::Status CannotWrite(const Path& path) {
  return absl::UnavailableError(
      absl::StrCat("cannot write ", path.string(), ": ", std::strerror(errno)));
}

absl::StatusOr<File> File::Open(const Path& path) {
  const int descriptor =
      open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0) return CannotWrite(path);
  return File(path, descriptor);
}

File::File(Path path, int descriptor)
    : path_(std::move(path)), descriptor_(descriptor) {}

File::File(File&& other) noexcept
    : path_(std::move(other.path_)),
      descriptor_(std::exchange(other.descriptor_, -1)) {}

File& File::operator=(File&& other) noexcept {
  std::swap(path_, other.path_);
  std::swap(descriptor_, other.descriptor_);
  return *this;
}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

absl::Status File::WriteAt(int64_t offset, const void* data,
                           size_t bytes) const {
  for (size_t done = 0; done < bytes;) {
    const ssize_t written =
        pwrite(descriptor_, static_cast<const char*>(data) + done, bytes - done,
               offset + static_cast<int64_t>(done));
    if (written < 0 && errno != EINTR) return CannotWrite(path_);
    if (written > 0) done += written;
  }
  return absl::OkStatus();
}

absl::Status File::Truncate(int64_t bytes) const {
  return ftruncate(descriptor_, bytes) == 0 ? absl::OkStatus()
                                            : CannotWrite(path_);
}

absl::Status File::Sync() const {
  return fsync(descriptor_) == 0 ? absl::OkStatus() : CannotWrite(path_);
}

void File::StartSync() const {
  sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);
}

void File::DropFromCache() const {
  posix_fadvise(descriptor_, 0, 0, POSIX_FADV_DONTNEED);
}

bool File::TryLock() const {
  // A file system with no locks at all must not stop a run.
  return flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

absl::Status ReplaceFile(
    const Communicator& ranks, const Path& path,
    absl::FunctionRef<absl::StatusOr<int64_t>(const Path&)> start,
    absl::FunctionRef<absl::Status(const File&, int64_t)> fill,
    const std::function<absl::Status(const Path&)>& verify) {
  const Path temporary = path.string() + kTemporarySuffix;
  int64_t offset = 0;
  const auto write = [&]() -> absl::Status {
    const absl::StatusOr<File> file = File::Open(temporary);
    NSFR_RETURN_IF_ERROR(ranks.Agree(file.status()));
    NSFR_RETURN_IF_ERROR(fill(*file, offset));
    NSFR_RETURN_IF_ERROR(file->Sync());
    if (verify) file->DropFromCache();
    return absl::OkStatus();
  };
  absl::Status status;
  if (ranks.is_root()) {
    unlink(temporary.c_str());
    const absl::StatusOr<int64_t> started = start(temporary);
    status = started.status();
    offset = started.value_or(0);
  }
  offset = -ranks.Min(-offset);
  status = ranks.Agree(status);
  if (status.ok()) status = ranks.Agree(write());
  if (status.ok() && verify) status = ranks.Agree(verify(temporary));
  if (ranks.is_root()) {
    if (status.ok()) status = Rename(temporary, path);
    if (!status.ok()) unlink(temporary.c_str());
  }
  return ranks.Agree(status);
}

absl::Status ReplaceFile(const Communicator& ranks, const Path& path,
                         absl::string_view text) {
  if (!ranks.is_root()) return ranks.Agree(absl::OkStatus());
  return ranks.Agree(ReplaceFile(
      Communicator(), path,
      [](const Path&) { return absl::StatusOr<int64_t>(0); },
      [&](const File& file, int64_t) { return file.WriteAt(0, text); }));
}

}  // namespace nsfr
