// The translations under which a mesh is periodic.
#ifndef NSFR_MESH_DISTANCE_PERIODS_H_
#define NSFR_MESH_DISTANCE_PERIODS_H_

#include <vector>

#include "mesh/mesh.h"
#include "mesh/parallel/communicator.h"

namespace nsfr {

// The translations between the mesh's periodic faces, without their inverses.
// Every rank must call it, and all get the same bits.
std::vector<Point> FindPeriods(const Mesh& refined, const Communicator& ranks);

}  // namespace nsfr

#endif  // NSFR_MESH_DISTANCE_PERIODS_H_
