// The nodes, elements and sets of an Abaqus input file, read but not
// interpreted.
#ifndef NSFR_MESH_FORMATS_INP_FILE_H_
#define NSFR_MESH_FORMATS_INP_FILE_H_

#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "mesh/formats/line_reader.h"
#include "mesh/mesh.h"
#include "mesh/unstructured/node_list.h"

namespace nsfr {

struct InpFile {
  struct Element {
    int64_t tag;
    ElementType type;
    std::vector<int64_t> nodes;  // Indices of `nodes`, with the corners first.
  };
  struct Set {
    std::string name;
    std::vector<int64_t> members;  // Indices of `nodes` or of `elements`.
  };

  std::vector<Point> nodes;
  std::vector<Element> elements;
  std::vector<Set> element_sets;  // From *ELSET.
  std::vector<Set> blocks;        // From the ELSET of each *ELEMENT.
  std::vector<Set> node_sets;
  absl::flat_hash_map<int64_t, int64_t> node_of_tag;
  bool from_hohqmesh = false;
};

// Reads to the end of the file, or to the first line of HOHQMesh's comments.
InpFile ParseInp(LineReader& in);

Places AbaqusNumbering(CellShape shape, int order);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_INP_FILE_H_
