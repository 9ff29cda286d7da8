// The formulas that shape a mesh and name its parts.
#ifndef NSFR_DRIVERS_CASE_MESH_FORMULAS_H_
#define NSFR_DRIVERS_CASE_MESH_FORMULAS_H_

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "mesh/mesh.h"

namespace nsfr {

// Each field's name, with its formula.
using FieldFormulas = std::vector<std::pair<std::string, std::string>>;

// Compiles up to three formulas of the position alone. Any thread may call the
// result, which has a component for each.
absl::StatusOr<std::function<Point(const Point&)>> CompileOfPlace(
    const CaseFile& file, const FieldFormulas& fields);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_MESH_FORMULAS_H_
