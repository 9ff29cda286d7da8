// The boundary conditions of a CGNS file, as far as they name faces.
#ifndef NSFR_MESH_FORMATS_CGNS_CONDITIONS_H_
#define NSFR_MESH_FORMATS_CGNS_CONDITIONS_H_

#include <string>
#include <vector>

#include "mesh/formats/cgns_tree.h"

namespace nsfr {

// What the reader takes from one BC_t node.
struct CgnsCondition {
  static CgnsCondition Read(const CgnsNode& base, const CgnsNode& condition);

  // The names that the condition gives its faces. First come the groups that
  // its family belongs to, which is where Gmsh puts its physical names. Then
  // come that family, the condition's own name, and its other families.
  std::vector<std::string> names = {};
  // Whether the condition or its family has a type that the standard defines,
  // such as BCWall.
  bool has_type = false;
};

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_CONDITIONS_H_
