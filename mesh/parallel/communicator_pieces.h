// MPI counts in ints, so a long message travels in pieces.
#ifndef NSFR_MESH_PARALLEL_COMMUNICATOR_PIECES_H_
#define NSFR_MESH_PARALLEL_COMMUNICATOR_PIECES_H_

#include <algorithm>
#include <cstddef>

namespace nsfr {

// The size limit of one piece. It is in bytes because some MPI libraries also
// count a message's bytes in an int.
inline constexpr size_t kMostPieceBytes = size_t{1} << 30;

// Calls `work(first, count)` for each piece of `size` values in turn. An empty
// message is one empty piece.
template <class Value, class Work>
void ForEachPiece(size_t size, Work work) {
  constexpr size_t kMost = kMostPieceBytes / sizeof(Value);
  for (size_t first = 0; first == 0 || first < size; first += kMost)
    work(first, static_cast<int>(std::min(size - first, kMost)));
}

}  // namespace nsfr

#endif  // NSFR_MESH_PARALLEL_COMMUNICATOR_PIECES_H_
