// The element types of CGNS, and the order of their nodes: section 3.3 of its
// Standard Interface Data Structures.
#ifndef NSFR_MESH_FORMATS_CGNS_TYPES_H_
#define NSFR_MESH_FORMATS_CGNS_TYPES_H_

#include <cstdint>
#include <optional>

#include "mesh/unstructured/node_list.h"

namespace nsfr {

// A section in which each element starts with its own type.
inline constexpr int kCgnsMixed = 20;

std::optional<ElementType> FindCgnsType(int64_t number);

// Version 3.0 alone put PYRA_13 after PYRA_5, which moved the later types.
int64_t FromCgns30Type(int64_t number);

LatticePoints CgnsNumbering(CellShape shape, int order);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_TYPES_H_
