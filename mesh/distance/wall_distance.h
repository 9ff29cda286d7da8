// The distance from any point to the nearest wall of a mesh.
#ifndef NSFR_MESH_DISTANCE_WALL_DISTANCE_H_
#define NSFR_MESH_DISTANCE_WALL_DISTANCE_H_

#include <memory>
#include <vector>

#include "mesh/mesh.h"
#include "mesh/parallel/communicator.h"

namespace nsfr {

// Holds the faces of all the walls on every rank, in a bounding volume
// hierarchy. Distances are to the curved faces and to their periodic images,
// and have the same bits on any ranks. The mesh must be in 2D or 3D.
class WallDistance {
 public:
  // `is_wall` has an entry for each boundary. A face is the polynomial through
  // the mesh's points at the reference coordinates `nodes`, which include -1
  // and 1. Every rank must call it.
  WallDistance(const Mesh& mesh, const std::vector<bool>& is_wall,
               const std::vector<double>& nodes, const Communicator& ranks);
  ~WallDistance();

  // The distance of `point`. It is exactly 0 on a wall, and infinite if there
  // is none. Any thread may call it.
  double From(const Point& point) const;

 private:
  class Search;
  std::unique_ptr<const Search> search_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_DISTANCE_WALL_DISTANCE_H_
