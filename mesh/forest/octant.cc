#include "mesh/forest/octant.h"

#include <utility>

namespace nsfr {

namespace {

// The bits of a corner that hold an octant's index along the first axis.
uint64_t IndexBits(const Octant& octant) {
  constexpr uint64_t kEveryThird = 01111'1111'1111'1111'1111;
  return kEveryThird & ~(octant.Unit() - 1);
}

// The element's axis along which a face's first or second index runs.
int AxisOfFace(int face, int which) {
  return which < face / 2 ? which : which + 1;
}

}  // namespace

Octant Octant::At(int64_t root, int level, const std::array<int, 3>& indices) {
  Octant octant = {.root = root};
  for (int bit = level - 1; bit >= 0; --bit)
    octant =
        octant.Child((indices[0] >> bit & 1) + 2 * (indices[1] >> bit & 1) +
                     4 * (indices[2] >> bit & 1));
  return octant;
}

std::array<int, 3> Octant::Indices() const {
  std::array<int, 3> indices = {};
  uint64_t digits = corner / Unit();
  for (int bit = 0; bit < level; ++bit, digits /= 8) {
    for (int axis = 0; axis < 3; ++axis)
      indices[axis] |= static_cast<int>(digits >> axis & 1) << bit;
  }
  return indices;
}

bool Octant::TouchesRootFace(int face) const {
  const uint64_t bits = IndexBits(*this);
  return (corner >> face / 2 & bits) == (face % 2 == 0 ? 0 : bits);
}

// An index whose bits are spread out is reversed by flipping them. It is
// counted up or down by letting the carry run through the gaps.
Octant Octant::Across(int face, const FaceLink& root_link) const {
  const uint64_t bits = IndexBits(*this);
  Octant other = *this;
  if (!TouchesRootFace(face)) {
    const uint64_t own = bits << face / 2;
    const uint64_t step = Unit() << face / 2;
    const uint64_t moved =
        face % 2 == 0 ? (corner & own) - step : (corner | ~own) + step;
    other.corner = (corner & ~own) | (moved & own);
    return other;
  }
  uint64_t first = corner >> AxisOfFace(face, 0) & bits;
  uint64_t second = corner >> AxisOfFace(face, 1) & bits;
  if ((root_link.orientation & 4) != 0) std::swap(first, second);
  if ((root_link.orientation & 1) != 0) first ^= bits;
  if ((root_link.orientation & 2) != 0) second ^= bits;
  other.root = root_link.element;
  other.corner = first << AxisOfFace(root_link.face, 0) |
                 second << AxisOfFace(root_link.face, 1) |
                 (root_link.face % 2 == 0 ? 0 : bits << root_link.face / 2);
  return other;
}

int ChildAtFace(int face, int part) {
  return face % 2 << face / 2 | part % 2 << AxisOfFace(face, 0) |
         part / 2 << AxisOfFace(face, 1);
}

int PartOfChild(int face, int child) {
  return (child >> AxisOfFace(face, 0) & 1) +
         2 * (child >> AxisOfFace(face, 1) & 1);
}

}  // namespace nsfr
