// What a converted mesh says of itself. docs/meshes.md has the format.
#ifndef NSFR_MESH_CONVERTED_HEADER_H_
#define NSFR_MESH_CONVERTED_HEADER_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/converted/pages.h"
#include "mesh/formats/hdf5_file.h"

namespace nsfr {

struct ConvertedHeader {
  static constexpr int kVersion = 1;

  static absl::StatusOr<ConvertedHeader> Read(Hdf5Reader& in);
  // It also makes room for the pages, and sets their offsets.
  void Write(Hdf5Writer& out);

  // Whether the file's cells, under the other plan, would give the same pages.
  bool Serves(const MeshPlan& other) const;

  PageLayout layout;
  double curved_fraction = 0;
  std::vector<std::string> boundary_names;
  std::string split;
  MeshPlan plan;
  std::vector<std::string> overruled_names;
};

}  // namespace nsfr

#endif  // NSFR_MESH_CONVERTED_HEADER_H_
