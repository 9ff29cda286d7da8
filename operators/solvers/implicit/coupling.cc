#include "operators/solvers/implicit/coupling.h"

#include <numeric>

#include "basis/matrix.h"

namespace nsfr {

// Without viscosity a face joins the nodes on its two sides. An element's
// gradient also joins all its own nodes to those across its faces.
Graph CouplingGraph(const Mesh& mesh, int degree, bool viscous,
                    const std::vector<bool>& troubled) {
  const int dimension = mesh.dimension();
  const int nodes = Power(degree + 1, dimension);
  // A node of degree 0 is on every face.
  const auto append_face = [&](int64_t element, int face,
                               std::vector<int>& list) {
    for (int node = 0; node < nodes; ++node) {
      if (node / Power(degree + 1, face / 2) % (degree + 1) ==
              face % 2 * degree ||
          (!troubled.empty() && troubled[element]))
        list.push_back(static_cast<int>(element * nodes + node));
    }
  };
  Graph cliques;
  for (int64_t element = 0; element < mesh.size(); ++element) {
    std::vector<int> whole(nodes);
    std::iota(whole.begin(), whole.end(), element * nodes);
    for (int face = 0; face < 2 * dimension; ++face) {
      const FaceLink link = mesh.Link(element, face);
      if (link.is_boundary()) continue;
      std::vector<int> across;
      append_face(link.element, link.face, viscous ? whole : across);
      if (viscous || link.element < element) continue;
      append_face(element, face, across);
      cliques.Append(across);
    }
    cliques.Append(whole);
  }
  return JoinCliques(static_cast<int>(mesh.size()) * nodes, cliques);
}

}  // namespace nsfr
