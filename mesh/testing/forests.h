// Refined meshes for tests.
#ifndef NSFR_MESH_TESTING_FORESTS_H_
#define NSFR_MESH_TESTING_FORESTS_H_

#include <memory>

#include "mesh/forest/refined_mesh.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

// A forest on `roots`, which must outlive it. In each of `rounds` rounds about
// a third of the finest leaves are split, chosen by `seed` whatever the ranks.
std::shared_ptr<const RefinedMesh> RandomForest(
    const Mesh& roots, int degree, int rounds, int seed = 0,
    const ForestSharing& sharing = {});

// The next forest, in which leaves at random are split or merged.
std::shared_ptr<const RefinedMesh> RandomlyAdapted(const RefinedMesh& mesh,
                                                   int seed);

// A curved unit square or cube of `count` elements of this order along each
// axis. The reference axes of each element are turned at random, so that its
// faces meet their neighbours in every orientation. It is periodic along x, and
// its other sides are the boundary "wall".
std::unique_ptr<UnstructuredMesh> TurnedBox(int dimension, int count,
                                            int order);

}  // namespace nsfr

#endif  // NSFR_MESH_TESTING_FORESTS_H_
