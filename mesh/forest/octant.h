// The cells of a forest of octrees, or of quadtrees or binary trees. Each tree
// refines one element of a conforming mesh, which is its root.
//
// After Burstedde, Wilcox and Ghattas, SIAM J. Sci. Comput. 33 (2011)
// 1103-1133.
#ifndef NSFR_MESH_FOREST_OCTANT_H_
#define NSFR_MESH_FOREST_OCTANT_H_

#include <array>
#include <cstdint>
#include <utility>

#include "mesh/mesh.h"

namespace nsfr {

// A root may be split so many times.
inline constexpr int kMaxLevel = 20;

// One cell of a tree. Its children count with the first axis fastest, and have
// the reference axes of the root.
struct Octant {
  // The octant of a root that has these Indices() at a level.
  static Octant At(int64_t root, int level, const std::array<int, 3>& indices);

  // Whether two octants are one cell. Their `least_level` does not count.
  bool operator==(const Octant& other) const {
    return root == other.root && corner == other.corner && level == other.level;
  }

  // The place of the lower corner on the space-filling curve. It orders the
  // leaves of a forest.
  std::pair<int64_t, uint64_t> position() const { return {root, corner}; }

  // Which child of its parent the octant is.
  int child_index() const { return static_cast<int>(corner / Unit() % 8); }

  Octant Parent() const {
    return {root, corner - child_index() * Unit(), level - 1, least_level};
  }
  Octant Child(int index) const {
    return {root, corner + index * (Unit() / 8), level + 1, least_level};
  }

  // The last position() of any descendant.
  std::pair<int64_t, uint64_t> LastPosition() const {
    return {root, corner + (Unit() - 1)};
  }

  // The count, along each axis, of the octants of this level that lie below it
  // in the root.
  std::array<int, 3> Indices() const;

  // Whether a face of the octant lies in that of its root.
  bool TouchesRootFace(int face) const;

  // The octant of the same level across a face. If that face touches the
  // root's, `root_link` must be the root's link there, and no boundary.
  Octant Across(int face, const FaceLink& root_link) const;

  // The span of `corner` that an octant of this level covers.
  uint64_t Unit() const { return uint64_t{1} << 3 * (kMaxLevel - level); }

  int64_t root = 0;
  // The Morton code of the lower corner, with three bits for each level.
  uint64_t corner = 0;
  int32_t level = 0;
  // The octant and its descendants are never coarsened below this level.
  int32_t least_level = 0;
};

// The child of an element that holds one part of a face. Parts count as those
// of FaceLink do.
int ChildAtFace(int face, int part);

// The part of a face that a child holds, if the child touches that face.
int PartOfChild(int face, int child);

}  // namespace nsfr

#endif  // NSFR_MESH_FOREST_OCTANT_H_
