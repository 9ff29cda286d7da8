// Lets every rank write parts of one file, safely on any file system.
//
// An NFS client writes back whole pages, so two clients that change one page
// can undo each other. Here each aligned block of the file has one owner, to
// which the other ranks send their parts.
#ifndef NSFR_DRIVERS_TEXT_SHARED_WRITER_H_
#define NSFR_DRIVERS_TEXT_SHARED_WRITER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "drivers/text/file.h"
#include "mesh/parallel/communicator.h"

namespace nsfr {

class SharedWriter {
 public:
  // A multiple of any page size, and the usual stripe of a parallel system.
  static constexpr int64_t kBlockBytes = 1 << 20;

  static int OwnerOf(int64_t offset, int ranks) {
    return static_cast<int>(offset / kBlockBytes % ranks);
  }

  SharedWriter(const Communicator& ranks, const File& file)
      : ranks_(ranks), file_(file), outbox_(ranks.size()) {}

  // Keeps a copy until the next flush. Parts must not overlap.
  void Add(int64_t offset, const void* data, size_t bytes);

  // Writes each run of adjoining parts at once. Every rank calls it, and all
  // get the same status.
  absl::Status Flush();

 private:
  const Communicator& ranks_;
  const File& file_;
  std::vector<std::string> outbox_;  // For each rank: [offset, size, bytes]...
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_SHARED_WRITER_H_
