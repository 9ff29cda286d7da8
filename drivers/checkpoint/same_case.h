// Whether a checkpoint is one that a case can resume.
#ifndef NSFR_DRIVERS_CHECKPOINT_SAME_CASE_H_
#define NSFR_DRIVERS_CHECKPOINT_SAME_CASE_H_

#include "absl/status/status.h"
#include "drivers/case/case_file.h"
#include "drivers/checkpoint/checkpoint_file.h"

namespace nsfr {

absl::Status CheckSameCase(const CaseFile& file,
                           const CheckpointFile& checkpoint);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_SAME_CASE_H_
