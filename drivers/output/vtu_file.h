// Binary VTU files of Lagrange cells.
#ifndef NSFR_DRIVERS_OUTPUT_VTU_FILE_H_
#define NSFR_DRIVERS_OUTPUT_VTU_FILE_H_

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "drivers/text/file.h"
#include "operators/space/space.h"

namespace nsfr {

// The cells of a file, of which this rank has one unbroken run.
struct CellRange {
  int dimension;
  int64_t total;
  int64_t first;
  int64_t count;
};

// The name of an array of a VTU file, and its number of components.
struct VtuArray {
  std::string name;
  int components;
};

// The mesh's elements, in the order of the curve.
CellRange ElementCells(const Space& space);

// Every rank writes its own cells into the one file. The first array is the
// position. For each of this rank's cells, from any thread, `sample` gives the
// arrays at each of its p + 1 evenly spaced points along an axis.
absl::Status WriteVtu(const Path& path, const Space& space,
                      const CellRange& cells,
                      const std::vector<VtuArray>& arrays, double time,
                      absl::FunctionRef<std::vector<double>(int64_t)> sample);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_OUTPUT_VTU_FILE_H_
