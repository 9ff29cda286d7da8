// The mesh of a case whose box has a map.
#ifndef NSFR_DRIVERS_CASE_BOX_MAP_H_
#define NSFR_DRIVERS_CASE_BOX_MAP_H_

#include <memory>

#include "absl/status/statusor.h"
#include "drivers/case/case_file.h"
#include "mesh/box.h"

namespace nsfr {

// The `shape` is not yet scaled: the scale applies to the map's result.
absl::StatusOr<std::unique_ptr<Mesh>> MakeMappedBox(const CaseFile& file,
                                                    const BoxShape& shape,
                                                    double scale);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CASE_BOX_MAP_H_
