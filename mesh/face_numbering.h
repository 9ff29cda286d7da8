// Where the nodes of a face are, within an element and as a neighbour sees
// them.
//
// A face's nodes run along the element's other axes, the lower axis fastest. An
// orientation takes a node (a, b) of a face to the same point of the face that
// it meets: bit 2 swaps a and b, then bits 0 and 1 reverse the first and
// second.
#ifndef NSFR_MESH_FACE_NUMBERING_H_
#define NSFR_MESH_FACE_NUMBERING_H_

#include <vector>

namespace nsfr {

constexpr int OrientationCount(int dimension) {
  return dimension == 3 ? 8 : dimension;
}

// As the other face sees it. Undoing a swap exchanges the two reversals.
constexpr int InverseOrientation(int orientation) {
  return orientation == 5 || orientation == 6 ? orientation ^ 3 : orientation;
}

// Of the outward normal along the face's reference axis.
constexpr double OutwardSign(int face) { return face % 2 == 0 ? -1 : 1; }

// `n` is the number of nodes along a line.
int OrientedFaceNode(int n, int face_node, int orientation);

// The index within the element of one node of a face.
int VolumeNode(int n, int face, int face_node);

// Tables of those maps, for a field that holds all nodes of each element or for
// one that holds its faces' nodes, face after face.
class FaceNumbering {
 public:
  enum class Storage { kVolume, kFaces };

  FaceNumbering(int dimension, int n, Storage storage);

  int face_nodes() const { return face_nodes_; }

  // Entry i is the node of the field that meets node i of the face opposite.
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
