// The indices of a face's nodes, within its element and as the neighbour sees
// them.
//
// A face's nodes run along the element's other axes, the lower axis fastest. An
// orientation maps node (a, b) of a face to the coincident node of the
// neighbour's face: bit 2 swaps a and b, then bit 0 reverses the first index
// and bit 1 the second.
#ifndef NSFR_MESH_FACE_NUMBERING_H_
#define NSFR_MESH_FACE_NUMBERING_H_

#include <vector>

namespace nsfr {

// The number of relative orientations in which two faces can meet.
constexpr int OrientationCount(int dimension) {
  return dimension == 3 ? 8 : dimension;
}

// The orientation as the neighbour's face sees it. Undoing a swap exchanges the
// two reversals.
constexpr int InverseOrientation(int orientation) {
  return orientation == 5 || orientation == 6 ? orientation ^ 3 : orientation;
}

// The sign of a face's outward normal along its reference axis.
constexpr double OutwardSign(int face) { return face % 2 == 0 ? -1 : 1; }

// The node of the neighbour's face that coincides with `face_node`. `n` is the
// number of nodes along a line.
int OrientedFaceNode(int n, int face_node, int orientation);

// The index within the element of one node of a face.
int VolumeNode(int n, int face, int face_node);

// Lookup tables from the nodes of a face to the nodes of a field. The field
// holds either all nodes of each element (kVolume) or only the nodes of its
// faces, face after face (kFaces). `n` is the number of nodes along a line.
class FaceNumbering {
 public:
  enum class Storage { kVolume, kFaces };

  FaceNumbering(int dimension, int n, Storage storage);

  int face_nodes() const { return face_nodes_; }

  // The field's nodes on `face`, face_nodes() in all. Entry i coincides with
  // node i of a face that meets `face` in this orientation.
  const int* Nodes(int face, int orientation = 0) const {
    return &table_[(face * orientations_ + orientation) * face_nodes_];
  }

 private:
  int face_nodes_;
  int orientations_;
  std::vector<int> table_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_FACE_NUMBERING_H_
