#include "operators/solvers/implicit/coupling.h"

#include <numeric>

#include "basis/matrix.h"

namespace nsfr {

// Without viscosity a face joins the nodes on its two sides. An element's
// gradient also joins all its own nodes to those across its faces.
Graph CouplingGraph(const Mesh& mesh, int degree, bool viscous,
                    const std::vector<bool>& troubled,
                    const std::vector<int64_t>& elements) {
  const int dimension = mesh.dimension();
  const int nodes = Power(degree + 1, dimension);
  const int64_t count = elements.empty() ? mesh.size() : std::ssize(elements);
  // The first vertex of each element, or -1 if the graph lacks it.
  std::vector<int> firsts(mesh.size(), -1);
  for (int i = 0; i < count; ++i)
    firsts[elements.empty() ? i : elements[i]] = i * nodes;
  // A node of degree 0 is on every face.
  const auto append_face = [&](int64_t element, int face,
                               std::vector<int>& list) {
    for (int node = 0; node < nodes; ++node) {
      if (node / Power(degree + 1, face / 2) % (degree + 1) ==
              face % 2 * degree ||
          (!troubled.empty() && troubled[element]))
        list.push_back(firsts[element] + node);
    }
  };
  Graph cliques;
  for (int64_t element = 0; element < mesh.size(); ++element) {
    if (firsts[element] < 0) continue;
    std::vector<int> whole(nodes);
    std::iota(whole.begin(), whole.end(), firsts[element]);
    for (int face = 0; face < 2 * dimension; ++face) {
      ForEachNeighbour(mesh, element, face, [&](const FaceLink& link) {
        if (firsts[link.element] < 0) return;
        std::vector<int> across;
        append_face(link.element, link.face, viscous ? whole : across);
        if (viscous || link.element < element) return;
        append_face(element, face, across);
        cliques.Append(across);
      });
    }
    cliques.Append(whole);
  }
  return JoinCliques(static_cast<int>(count) * nodes, cliques);
}

}  // namespace nsfr
