// Moves values between the faces of elements and the batches of hanging faces.
// The lanes of such a batch seldom share a batch of elements, so each is copied
// by itself. In a hanging face every side has the large one's numbering and
// frame.
#ifndef NSFR_OPERATORS_SPACE_HANGING_VALUES_H_
#define NSFR_OPERATORS_SPACE_HANGING_VALUES_H_

#include "mesh/storage/hanging_faces.h"
#include "operators/space/space.h"

namespace nsfr {

// Copies the values on all the sides of one batch of hanging faces to `out`, as
// Place::kHanging. Each node has a vector that starts at the component
// `vector`.
void GatherHangingSides(const Space& space, int hanging_batch,
                        const FaceOrigins& from, int vector, Scalars out);

// What a field of Place::kHanging is multiplied by, on its way to an element.
struct SideFactors {
  double large = 1;
  double small = 1;
};

// The factors that take a flux out of the large element to one along the
// reference axis of an element's `face`.
inline SideFactors AlongAxisOf(int face) {
  return {OutwardSign(face), -OutwardSign(face)};
}

// Overwrites the lanes of `out` that hang, on one face of a batch of elements,
// with their sides in `from`, which is a field of Place::kHanging.
void CopyFromHangingFaces(const Space& space, const Field& from, int vector,
                          int batch, int face, SideFactors factors,
                          Scalars out);

// Makes a field of Place::kHanging. values(side, large) gives those of one side
// in its own numbering, as [face node][component], where `large` is the first
// side of the same hanging face. Any thread may call it.
Field HangingFieldOf(const Space& space, int components,
                     absl::FunctionRef<std::vector<double>(
                         const HangingSide& side, const HangingSide& large)>
                         values);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_HANGING_VALUES_H_
