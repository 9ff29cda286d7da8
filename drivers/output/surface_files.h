// Writes the loads on a boundary: surface_NAME.vtu and, in 1D and 2D,
// surface_NAME.csv.
#ifndef NSFR_DRIVERS_OUTPUT_SURFACE_FILES_H_
#define NSFR_DRIVERS_OUTPUT_SURFACE_FILES_H_

#include <optional>
#include <string>

#include "drivers/case/reference.h"
#include "drivers/text/file.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/diagnostics/surface.h"

namespace nsfr {

// Writes the files of one surface. `stem` is their path without the extension,
// and `means` holds the time averages of `loads`, or is null. With a `stream`,
// the files also have cp and cf. Every rank must call it, and the root writes.
absl::Status WriteSurface(const std::string& stem, const Space& space,
                          const Surface& surface,
                          const Surface::Values& present,
                          const Surface::Values* means,
                          const std::optional<FreeStream>& stream, double time,
                          const IsTroubled& troubled);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_SURFACE_FILES_H_
