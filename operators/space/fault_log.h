// Remembers the first place where a state was not physical.
#ifndef NSFR_OPERATORS_SPACE_FAULT_LOG_H_
#define NSFR_OPERATORS_SPACE_FAULT_LOG_H_

#include <cstdint>
#include <mutex>

#include "absl/status/status.h"
#include "operators/space/space.h"

namespace nsfr {

// Records the first non-physical state, for the error message. Call
// BeginPass(), then Examine() on the suspect batches, and then First(). "First"
// is by pass, then by the element's order in the mesh file, so every partition
// names the same place.
class FaultLog {
 public:
  enum class Where { kNodes, kFaces };

  explicit FaultLog(const Space& space) : space_(space) {}

  void Clear();

  // Makes the faults from here on count as later than any so far. `what` is the
  // subject of their message, such as "a stage", and must outlive the log.
  void BeginPass(const char* what);

  // Searches the Primitives of a batch for a fault. Any thread may call it.
  void Examine(int batch, Points<const Primitives> primitives, Where where);

  // Whether this rank has found no fault.
  bool empty() const { return first_.ok(); }

  // The first fault on any rank, or OK if there is none. Every rank must call
  // it.
  absl::Status First() const { return space_.ranks().Agree(first_, order_); }

 private:
  const Space& space_;
  const char* what_ = "";
  int64_t pass_ = 0;
  std::mutex mutex_;
  absl::Status first_;
  int64_t order_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_FAULT_LOG_H_
