#include "operators/space/hanging_values.h"

#include "mesh/rotation.h"

namespace nsfr {

namespace {

// Copies one lane of a face, times `factor`, from the points `from_nodes` of
// one array to the points `to_nodes` of another.
void CopyFaceLane(const Space& space, int components, double factor,
                  ConstScalars from, const int* from_nodes, Scalars to,
                  const int* to_nodes) {
  const size_t lanes = space.lanes();
  const size_t size = components * lanes;
  const int count = space.element().face_nodes;
  WithType(to, [&]<class Scalar>(Scalar* targets) {
    const auto* sources = reinterpret_cast<const Scalar*>(from.address());
    const auto times = static_cast<Scalar>(factor);
    for (int i = 0; i < count; ++i) {
      const Scalar* source = sources + from_nodes[i] * size;
      Scalar* target = targets + to_nodes[i] * size;
      for (size_t at = 0; at < size; at += lanes)
        target[at] = times * source[at];
    }
  });
}

}  // namespace

void GatherHangingSides(const Space& space, int hanging_batch,
                        const FaceOrigins& from, int vector, Scalars out) {
  const ReferenceElement& element = space.element();
  const HangingFaces& hanging = space.batches().hanging();
  const int components = from.field.components();
  const int sides = 1 + PartCount(hanging.split(hanging_batch));
  const int* own_order = element.in_faces.Nodes(0);
  for (int lane = 0; lane < space.lanes(); ++lane) {
    const HangingFace& face = hanging.face({hanging_batch, lane});
    for (int i = 0; i < sides; ++i) {
      const HangingSide& side = face[i];
      const Scalars to = out + space.Size(i * element.face_nodes, components);
      CopyFaceLane(
          space, components, 1,
          (side.ghost ? from.ghosts : from.field).batch(side.slot.batch) +
              side.slot.lane,
          side.ghost ? element.in_faces.Nodes(0, side.orientation)
                     : from.numbering.Nodes(side.face, side.orientation),
          to + lane, own_order);
      if (side.rotation > 0)
        space.TurnLanes(side.rotation, 1 << lane, components,
                        to + space.Size(1, vector));
    }
  }
}

void CopyFromHangingFaces(const Space& space, const Field& from, int vector,
                          int batch, int face, SideFactors factors,
                          Scalars out) {
  const FaceNumbering& numbering = space.element().in_faces;
  const HangingFaces& hanging = space.batches().hanging();
  for (const HangingLane& lane : hanging.Lanes(batch, face)) {
    const HangingSide& side = hanging.side(lane);
    CopyFaceLane(space, from.components(),
                 lane.side == 0 ? factors.large : factors.small,
                 from.batch(lane.hanging.batch) + lane.hanging.lane,
                 numbering.Nodes(lane.side), out + lane.lane,
                 numbering.Nodes(0, side.orientation));
    if (side.rotation > 0)
      space.TurnLanes(InverseRotation(side.rotation), 1 << lane.lane,
                      from.components(), out + space.Size(1, vector));
  }
}

Field HangingFieldOf(const Space& space, int components,
                     absl::FunctionRef<std::vector<double>(
                         const HangingSide& side, const HangingSide& large)>
                         values) {
  const ReferenceElement& element = space.element();
  const HangingFaces& hanging = space.batches().hanging();
  Field field =
      space.NewHangingField(PointCount(element, Place::kHanging), components);
  space.Share(hanging.count(), [&](int batch, int /*thread*/) {
    std::vector<double> all;
    const int split = hanging.split(batch);
    for (int lane = 0; lane < space.lanes(); ++lane) {
      const HangingFace& face = hanging.face({batch, lane});
      all.clear();
      for (int side = 0; side <= PartCount(split); ++side) {
        const std::vector<double> own = values(face[side], face[0]);
        const int* nodes = element.in_faces.Nodes(0, face[side].orientation);
        for (int i = 0; i < element.face_nodes; ++i) {
          for (int c = 0; c < components; ++c)
            all.push_back(own[nodes[i] * components + c]);
        }
      }
      field.Set({batch, lane}, all);
    }
  });
  return field;
}

}  // namespace nsfr
