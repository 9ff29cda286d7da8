// The element types of CGNS, and the order of their nodes: section 3.3 of its
// Standard Interface Data Structures.
#ifndef NSFR_MESH_FORMATS_CGNS_TYPES_H_
#define NSFR_MESH_FORMATS_CGNS_TYPES_H_

#include <cstdint>
#include <optional>

#include "mesh/unstructured/node_list.h"

namespace nsfr {

// The type number of a MIXED section, where each element starts with its type.
inline constexpr int kCgnsMixed = 20;

std::optional<ElementType> FindCgnsType(int64_t number);

// Converts a type number of CGNS 3.0 to the usual one. That version alone put
// PYRA_13 after PYRA_5, which shifted the later types.
int64_t FromCgns30Type(int64_t number);

LatticePoints CgnsNumbering(CellShape shape, int order);

}  // namespace nsfr

#endif  // NSFR_MESH_FORMATS_CGNS_TYPES_H_
