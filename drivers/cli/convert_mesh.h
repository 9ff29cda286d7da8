// The command `nsfr mesh`, which converts a mesh to nsfr's own HDF5 format.
#ifndef NSFR_DRIVERS_CLI_CONVERT_MESH_H_
#define NSFR_DRIVERS_CLI_CONVERT_MESH_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "drivers/text/file.h"

namespace nsfr {

// Writes the converted mesh to `output`, and returns the text for standard
// output. `input` is a mesh file or a case. A case's mesh is converted with
// that case's scale, boundary names and periodic pairs. `overwrite` allows
// replacing a file that is not a converted mesh. Runs on one rank only.
absl::StatusOr<std::string> ConvertMesh(const Path& input, const Path& output,
                                        absl::Span<const std::string> overrides,
                                        bool overwrite);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CLI_CONVERT_MESH_H_
