// Lines of elements across thin layers, for a line Gauss-Seidel smoother.
//
// Fidkowski, Oliver, Lu and Darmofal, J. Comput. Phys. 207 (2005) 92-113, with
// lines that follow from the mesh alone.
#ifndef NSFR_OPERATORS_SOLVERS_IMPLICIT_ELEMENT_LINES_H_
#define NSFR_OPERATORS_SOLVERS_IMPLICIT_ELEMENT_LINES_H_

#include <cstdint>
#include <vector>

#include "mesh/mesh.h"

namespace nsfr {

// Two elements are on one line if each is thinnest across the face that they
// share. The lines are coloured so that no two that share a face match. Returns
// the elements of each colour, in rising order.
std::vector<std::vector<int64_t>> ColourLines(const Mesh& mesh);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SOLVERS_IMPLICIT_ELEMENT_LINES_H_
