// Finds a mesh file's format from its content.
#ifndef NSFR_MESH_FORMATS_FORMAT_H_
#define NSFR_MESH_FORMATS_FORMAT_H_

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace nsfr {

enum class MeshFormat { kGmsh, kSu2, kAbaqus, kCgns, kHopr, kConverted };

// The attribute that marks a file from `nsfr mesh`, and holds its version.
inline constexpr char kConvertedMark[] = "nsfr_mesh_version";

// Each refuses a format that it knows but cannot read, with a way to convert
// it.

// For the formats that are not text, from the file's first bytes. Empty if the
// file may be text, or a binary file of Gmsh.
absl::StatusOr<std::optional<MeshFormat>> FindBinaryFormat(
    absl::string_view head, const std::string& path);

absl::StatusOr<MeshFormat> FindTextFormat(absl::string_view text);

// For a file that is none of these.
absl::Status UnknownFormat();

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_FORMAT_H_
