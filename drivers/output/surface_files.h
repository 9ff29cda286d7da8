// surface_NAME.vtu and, below 3D, surface_NAME.csv.
#ifndef NSFR_DRIVERS_OUTPUT_SURFACE_FILES_H_
#define NSFR_DRIVERS_OUTPUT_SURFACE_FILES_H_

#include <optional>
#include <string>

#include "drivers/case/reference.h"
#include "drivers/text/file.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/diagnostics/surface.h"

namespace nsfr {

// Every rank calls it, and the root writes. `stem` is the path but for its
// ending. `means` is null if there are none.
absl::Status WriteSurface(const std::string& stem, const Space& space,
                          const Surface& surface, const Field& loads,
                          const Field* means,
                          const std::optional<FreeStream>& stream, double time,
                          const IsTroubled& troubled);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_SURFACE_FILES_H_
