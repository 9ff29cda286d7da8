// The nodes, elements and sets of an Abaqus input file, read but not
// interpreted.
#ifndef NSFR_MESH_FORMATS_INP_FILE_H_
#define NSFR_MESH_FORMATS_INP_FILE_H_

#include <set>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "mesh/formats/line_reader.h"
#include "mesh/mesh.h"
#include "mesh/unstructured/cell_shape.h"

namespace nsfr {

struct InpFile {
  struct Element {
    int64_t tag;
    ElementType type;
    std::vector<int64_t> nodes;  // Indices of `nodes`, with the corners first.
  };
  struct Set {
    std::string name;
    std::vector<int64_t> members = {};  // Indices of `nodes` or of `elements`.
    // The names of the sets that this one includes.
    std::set<std::string> parts = {};
    bool from_nset = false;  // False for a node set from *NODE or *SURFACE.
  };
  // One line of a *SURFACE of elements.
  struct Surface {
    std::string name;
    std::vector<int64_t> elements;
    std::string label;  // Such as S3. Empty for all the faces on the outside.
  };

  std::vector<Point> nodes;
  std::vector<Element> elements;
  std::vector<Set> element_sets;  // From *ELSET.
  std::vector<Set> blocks;        // From the ELSET of each *ELEMENT.
  std::vector<Set> node_sets;
  std::vector<Surface> surfaces;
  absl::flat_hash_map<int64_t, int64_t> node_of_tag;
  int dimension = 2;  // The highest among the elements, and at least 2.
  bool from_hohqmesh = false;
  bool from_gmsh = false;
  bool ends_with_elements = false;
  std::vector<std::string> warnings;
};

// Reads to the end of the file, or to the first line of HOHQMesh's comments.
// Errors are left in `in.status()`. The nodes are converted to global Cartesian
// coordinates. An element of a lower dimension is left out if its nodes are not
// defined.
InpFile ParseInp(LineReader& in);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_INP_FILE_H_
