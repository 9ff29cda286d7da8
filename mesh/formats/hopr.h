// Reads the HDF5 meshes of HOPR, which FLEXI and FLUXO use. The format is that
// of "HOPR HDF5 Curved Mesh Format", in HOPR's user guide.
#ifndef NSFR_MESH_FORMATS_HOPR_H_
#define NSFR_MESH_FORMATS_HOPR_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// The tables of a HOPR file, in row-major order. Indices in them count from 1.
struct HoprFile {
  int64_t order = 1;
  bool lobatto_nodes = false;  // False if the nodes are evenly spaced.
  std::vector<int64_t> element_info;
  std::vector<int64_t> side_info;
  std::vector<double> coordinates;
  std::vector<int64_t> node_ids;
  std::vector<std::string> boundary_names;
  std::vector<int64_t> boundary_types;
};

absl::StatusOr<HoprFile> LoadHopr(const std::string& path, int64_t max_bytes);

absl::StatusOr<MixedCells> ReadHopr(const absl::StatusOr<HoprFile>& file);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_HOPR_H_
