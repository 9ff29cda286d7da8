// The cross product of two vectors.
#ifndef NSFR_MESH_CROSS_H_
#define NSFR_MESH_CROSS_H_

#include "mesh/mesh.h"

namespace nsfr {

inline Point Cross(const Point& a, const Point& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
          a[0] * b[1] - a[1] * b[0]};
}

}  // namespace nsfr

#endif  // NSFR_MESH_CROSS_H_
