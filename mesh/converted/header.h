// The header of a converted mesh, which is the file that `nsfr mesh` writes.
// docs/meshes.md describes the format.
#ifndef NSFR_MESH_CONVERTED_HEADER_H_
#define NSFR_MESH_CONVERTED_HEADER_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/converted/pages.h"
#include "mesh/formats/hdf5_file.h"

namespace nsfr {

struct ConvertedHeader {
  static constexpr int kVersion = 2;

  static absl::StatusOr<ConvertedHeader> Read(Hdf5Reader& in);
  // Writes the header, reserves the tables of the pages, and stores their
  // offsets in `layout`.
  void Write(Hdf5Writer& out);

  // Whether the stored pages are valid for the plan `other`: connecting the
  // file's cells under that plan would give the same pages.
  bool Serves(const MeshPlan& other) const;

  PageLayout layout;
  double curved_fraction = 0;  // See Mesh::CurvedFraction().
  std::vector<std::string> boundary_names;
  std::string split;  // See Cells::split.
  MeshPlan plan;      // The plan under which the mesh was converted.
  // See UnstructuredMesh::overruled_names().
  std::vector<std::string> overruled_names;
  std::vector<Rotation> rotations = {};  // See Mesh::rotations().
  std::string blocks = {};               // See DescribeBlocks().
  int version = kVersion;                // That of the file that was read.
};

}  // namespace nsfr

#endif  // NSFR_MESH_CONVERTED_HEADER_H_
