// A box mesh that is deformed by the formulas of mesh.box.map.
#ifndef NSFR_DRIVERS_CASE_BOX_MAP_H_
#define NSFR_DRIVERS_CASE_BOX_MAP_H_

#include <memory>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "mesh/box.h"
#include "mesh/mapped_box.h"

namespace nsfr {

// Builds the mapped box. `shape` must be unscaled, since `scale` multiplies the
// result of the map. Refuses a map that depends on t, random() or the state.
absl::StatusOr<std::unique_ptr<Mesh>> MakeMappedBox(
    const CaseFile& file, const BoxShape& shape, double scale,
    const MappedBox::IsJoined& is_joined = nullptr);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_BOX_MAP_H_
