// libFuzzer target for the Gmsh reader; tools/fuzz runs it.
#include <cstdint>
#include <cstdlib>

#include "mesh/gmsh/reader.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  nsfr::MeshPlan plan;
  if (size % 4 == 0) plan = {{{"left", "right"}}, {"left", "right"}};
  const auto read =
      nsfr::ReadGmsh({reinterpret_cast<const char*>(data), size}, plan);
  if (!read.ok()) return 0;
  // What is accepted must be whole: every face has a boundary or a mutual link.
  const nsfr::Mesh& mesh = **read;
  for (int64_t element = 0; element < mesh.size(); ++element) {
    mesh.CartesianWidths(element);
    mesh.Coordinates(element, {-1.0, 1.0});
    for (int face = 0; face < 2 * mesh.dimension(); ++face) {
      const nsfr::FaceLink link = mesh.Link(element, face);
      if (link.is_boundary()
              ? link.boundary >= std::ssize(mesh.boundary_names())
              : mesh.Link(link.element, link.face).element != element) {
        std::abort();
      }
    }
  }
  return 0;
}
