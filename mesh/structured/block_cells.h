// Turns the blocks of a structured grid into cells, with joined blocks and
// named boundaries.
#ifndef NSFR_MESH_STRUCTURED_BLOCK_CELLS_H_
#define NSFR_MESH_STRUCTURED_BLOCK_CELLS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "mesh/structured/block.h"
#include "mesh/unstructured/mixed_cells.h"

namespace nsfr {

// The cells are straight, and come block by block with the first axis fastest.
// Coincident faces share their nodes, and are listed in `cut_faces`.
//
// A face takes the names of the conditions that cover it. Any other is named
// after its side, such as "j_lower", or "block2_j_lower" if there are several
// blocks, and has "untagged" as a second name. A cut is named after the first
// of its two sides, such as "j_lower_cut".
//
// Fails if a block has a collapsed edge. Each must have at least two points
// along each axis of the grid's dimension, and contain its patches.
absl::StatusOr<MixedCells> JoinBlocks(const absl::StatusOr<BlockGrid>& grid);

// The node at each point of each block, for cells from JoinBlocks(). `corners`
// holds the nodes of all cells in turn.
std::vector<std::vector<int64_t>> NodesOfBlocks(
    const CellsBase& cells, absl::Span<const int64_t> corners);

// A block with no points that has the size of `cells.blocks[index]`.
Block EmptyBlock(const CellsBase& cells, int index);

// Describes the blocks and the cuts for the user, such as "1 of 112 x 32 cells,
// meeting at "j_lower_cut"". Empty if the cells are unstructured.
std::string DescribeBlocks(const CellsBase& cells);

}  // namespace nsfr

#endif  // NSFR_MESH_STRUCTURED_BLOCK_CELLS_H_
