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

// An NFS client writes back whole pages, so two clients that change one page
// can undo each other's writes. SharedWriter therefore gives each aligned block
// of the file one owning rank, to which the other ranks send their parts. Call
// Add() for each part, then Flush(). `ranks` and `file` must outlive the
// writer.
class SharedWriter {
 public:
  // The size of a block: a multiple of any page size, and the usual stripe size
  // of a parallel file system.
  static constexpr int64_t kBlockBytes = 1 << 20;

  // The rank that writes the block that holds `offset`.
  static int OwnerOf(int64_t offset, int ranks) {
    return static_cast<int>(offset / kBlockBytes % ranks);
  }

  SharedWriter(const Communicator& ranks, const File& file)
      : ranks_(ranks), file_(file), outbox_(ranks.size()) {}

  // Queues a copy of the data for the next Flush(). Parts must not overlap.
  void Add(int64_t offset, const void* data, size_t bytes);

  // Sends the queued parts to their owners, which write adjoining parts in one
  // call. Every rank must call it, and all get the same status.
  absl::Status Flush();

 private:
  const Communicator& ranks_;
  const File& file_;
  std::vector<std::string> outbox_;  // For each rank: [offset, size, bytes]...
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_TEXT_SHARED_WRITER_H_
