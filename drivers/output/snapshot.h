// Snapshots for ParaView: binary VTU files of Lagrange cells.
#ifndef NSFR_DRIVERS_OUTPUT_SNAPSHOT_H_
#define NSFR_DRIVERS_OUTPUT_SNAPSHOT_H_

#include <vector>

#include "absl/status/status.h"
#include "drivers/output/flow_sample.h"
#include "drivers/text/file.h"
#include "operators/space/space.h"

namespace nsfr {

// Writes the scheme's quantities that are marked kInSnapshots, and then
// `fields`. Every rank must call it, and writes its own cells into the one
// file.
absl::Status WriteSnapshot(const Path& path, const Space& space,
                           const Field& state, double time,
                           const IsTroubled& troubled = NeverTroubled,
                           std::vector<FieldArray> fields = {});

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_SNAPSHOT_H_
