// Binary VTU files of Lagrange cells.
#ifndef NSFR_DRIVERS_OUTPUT_VTU_FILE_H_
#define NSFR_DRIVERS_OUTPUT_VTU_FILE_H_

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "drivers/output/vtu_layout.h"
#include "drivers/text/file.h"
#include "operators/space/space.h"

namespace nsfr {

// The `total` cells of a file, of which this rank has `count` in a row from
// `first`.
struct CellRange {
  int dimension;
  int64_t total;
  int64_t first;
  int64_t count;
};

// The mesh's elements as cells, in the order of the space-filling curve.
CellRange ElementCells(const Space& space);

// Writes a VTU file. Every rank must call it, and writes its own cells into the
// one file. The first of `arrays` must be the position. `sample(i)` gives the
// values in this rank's cell i, as [point][array][component], at p + 1 evenly
// spaced points along each axis. It may be called from any thread.
absl::Status WriteVtu(const Path& path, const Space& space,
                      const CellRange& cells,
                      const std::vector<VtuArray>& arrays, double time,
                      absl::FunctionRef<std::vector<double>(int64_t)> sample);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_VTU_FILE_H_
