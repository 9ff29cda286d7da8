#include "mesh/face_numbering.h"

#include <utility>

#include "basis/matrix.h"

namespace nsfr {

int OrientedFaceNode(int n, int face_node, int orientation) {
  int a = face_node % n;
  int b = face_node / n;
  if ((orientation & 4) != 0) std::swap(a, b);
  if ((orientation & 1) != 0) a = n - 1 - a;
  if ((orientation & 2) != 0) b = n - 1 - b;
  return a + n * b;
}

int VolumeNode(int n, int face, int face_node) {
  const int stride = Power(n, face / 2);
  return face_node % stride +
         stride * ((face % 2) * (n - 1) + n * (face_node / stride));
}

FaceNumbering::FaceNumbering(int dimension, int n, Storage storage)
    : face_nodes_(Power(n, dimension - 1)),
      orientations_(OrientationCount(dimension)) {
  for (int face = 0; face < 2 * dimension; ++face) {
    for (int orientation = 0; orientation < orientations_; ++orientation) {
      for (int i = 0; i < face_nodes_; ++i) {
        const int node = OrientedFaceNode(n, i, orientation);
        table_.push_back(storage == Storage::kVolume
                             ? VolumeNode(n, face, node)
                             : face * face_nodes_ + node);
      }
    }
  }
}

}  // namespace nsfr
