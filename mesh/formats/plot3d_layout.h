// The ways in which a Plot3D grid file may be laid out. The file does not say
// which it has, so a reader tries each against the file's length.
#ifndef NSFR_MESH_FORMATS_PLOT3D_LAYOUT_H_
#define NSFR_MESH_FORMATS_PLOT3D_LAYOUT_H_

#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "mesh/structured/block.h"

namespace nsfr {

// The whole numbers that start the file: the number of blocks, which a file of
// one block may leave out, and each block's numbers of points.
struct Plot3dHeader {
  // The number of whole numbers in the header.
  int64_t length() const {
    return (has_count ? 1 : 0) + dimension * std::ssize(sizes);
  }
  double Points() const;
  // Such as "a 2D Plot3D grid of 35 x 25 points".
  std::string Describe() const;

  bool has_count;
  int dimension;
  std::vector<GridIndex> sizes;  // The third is 1 in 2D.
};

// Each header that the file's first numbers could be, the longest first.
// `number` gives one by its index, or 0 if it is absent or not whole.
std::vector<Plot3dHeader> PossibleHeaders(
    absl::FunctionRef<int64_t(int64_t index)> number);

// Reads the blocks that follow `header`. Each has all its x, all its y, all its
// z in 3D, and then perhaps all its IBLANK. `coordinate` and `iblank` return
// the file's next number. Fails if points are blanked or overset.
//
// Blocks with one point along an axis make a 2D grid. If they lie in a plane of
// constant x or y, the other two coordinates become x and y.
absl::StatusOr<BlockGrid> ReadPlot3dBlocks(
    const Plot3dHeader& header, bool has_iblank,
    absl::FunctionRef<double()> coordinate, absl::FunctionRef<double()> iblank,
    int64_t max_bytes);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_PLOT3D_LAYOUT_H_
