// Snapshots for ParaView: binary VTU files of Lagrange cells, and their index.
#ifndef NSFR_DRIVERS_OUTPUT_SNAPSHOT_H_
#define NSFR_DRIVERS_OUTPUT_SNAPSHOT_H_

#include <string>

#include "absl/status/status.h"
#include "absl/types/span.h"
#include "drivers/text/file.h"
#include "operators/space/space.h"

namespace nsfr {

std::string SnapshotName(int index);

// Every rank writes its own cells into the one file. A case that captures
// shocks needs their `blending` factors, and one with `eddies` its kinematic
// eddy viscosity.
absl::Status WriteSnapshot(const Path& path, const Space& space,
                           const Field& state, double time,
                           const Field* blending = nullptr,
                           const Field* eddies = nullptr);

// The text of a .pvd file for snapshots 0, 1, and so on.
std::string SnapshotIndex(absl::Span<const double> times);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_SNAPSHOT_H_
