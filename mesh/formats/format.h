// Finds a mesh file's format from its content.
#ifndef NSFR_MESH_FORMATS_FORMAT_H_
#define NSFR_MESH_FORMATS_FORMAT_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace nsfr {

enum class MeshFormat {
  kGmsh,
  kSu2,
  kAbaqus,
  kCgns,
  kHopr,
  kPlot3d,
  kConverted
};

// The attribute that marks a file from `nsfr mesh`, and holds its version.
inline constexpr char kConvertedMark[] = "nsfr_mesh_version";

// FindBinaryFormat() and FindTextFormat() fail on a format that they recognize
// but nsfr cannot read. The message says how to convert the file.

// Identifies a binary format from `head`, the file's first bytes. Empty if the
// file may be text, or a binary Gmsh file; then call FindTextFormat().
absl::StatusOr<std::optional<MeshFormat>> FindBinaryFormat(
    absl::string_view head, const std::string& path);

absl::StatusOr<MeshFormat> FindTextFormat(absl::string_view text);

// The error for a file in no recognized format.
absl::Status UnknownFormat();

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_FORMAT_H_
