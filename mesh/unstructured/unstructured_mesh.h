// A Mesh made from Cells. Every rank holds the whole of it.
#ifndef NSFR_MESH_UNSTRUCTURED_UNSTRUCTURED_MESH_H_
#define NSFR_MESH_UNSTRUCTURED_UNSTRUCTURED_MESH_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/mesh.h"
#include "mesh/unstructured/cells.h"
#include "mesh/unstructured/periodicity.h"

namespace nsfr {

// What a case says of its mesh.
struct MeshPlan {
  std::vector<PeriodicPair> periodic;
  std::vector<std::string> named;  // Every boundary that the case mentions.
  double scale = 1;
  std::optional<double> periodic_tolerance = std::nullopt;
};

absl::StatusOr<std::unique_ptr<Mesh>> MakeUnstructuredMesh(
    Cells cells, const MeshPlan& plan);

}  // namespace nsfr

#endif  // NSFR_MESH_UNSTRUCTURED_UNSTRUCTURED_MESH_H_
