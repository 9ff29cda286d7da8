// The command `nsfr mesh`.
#ifndef NSFR_DRIVERS_CLI_CONVERT_MESH_H_
#define NSFR_DRIVERS_CLI_CONVERT_MESH_H_

#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "drivers/text/file.h"

namespace nsfr {

// `input` is a mesh file, or a case, whose mesh is then joined as that case
// needs. Returns the text for standard output.
absl::StatusOr<std::string> ConvertMesh(const Path& input, const Path& output,
                                        absl::Span<const std::string> overrides,
                                        bool overwrite);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CLI_CONVERT_MESH_H_
