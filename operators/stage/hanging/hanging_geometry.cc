#include "operators/stage/hanging/hanging_geometry.h"

#include <cmath>
#include <mutex>

#include "mesh/geometry.h"
#include "mesh/rotation.h"
#include "operators/space/hanging_values.h"

namespace nsfr {

namespace {

// The cofactors of an element's face, as the element's own kernels have them.
std::vector<double> OwnCofactors(const Space& space, const HangingSide& side) {
  const ReferenceElement& element = space.element();
  const int dimension = element.dimension;
  const int axis = side.face / 2;
  std::vector<double> cofactors(element.face_nodes * dimension);
  if (const std::optional<Point> widths =
          space.mesh().CartesianWidths(side.element)) {
    for (int i = 0; i < element.face_nodes; ++i)
      cofactors[i * dimension + axis] = CartesianArea(*widths, dimension, axis);
  } else if (side.ghost) {
    const Metrics metrics =
        ComputeMetrics(space.mesh(), side.element, element.basis);
    std::copy_n(&metrics.face_cofactors[side.face * cofactors.size()],
                cofactors.size(), cofactors.begin());
  } else {
    return space.metrics().FaceCofactors(element, side.slot, side.face);
  }
  if (element.scheme.precision == Precision::kSingle) {
    for (double& value : cofactors) value = static_cast<float>(value);
  }
  return cofactors;
}

// The node of the large face at the corner that a side shares with it.
int CornerOfPart(int n, const HangingSide& side) {
  return (n - 1) * (side.halves % 2 + side.halves / 2 * n);
}

}  // namespace

Field HangingCofactors(const Space& space) {
  const int dimension = space.element().dimension;
  return HangingFieldOf(
      space, dimension, [&](const HangingSide& side, const HangingSide& large) {
        std::vector<double> cofactors = OwnCofactors(space, side);
        const double sign = (&side == &large ? 1 : -1) * OutwardSign(side.face);
        for (double& value : cofactors) value *= sign;
        for (int i = 0; side.rotation > 0 && i < space.element().face_nodes;
             ++i)
          std::copy_n(Turned(space.mesh().rotations()[side.rotation - 1],
                             PointAt(cofactors, dimension, i))
                          .begin(),
                      dimension, &cofactors[i * dimension]);
        return cofactors;
      });
}

Field HangingAreas(const Space& space, const Field& cofactors) {
  const ReferenceElement& element = space.element();
  Field areas = space.NewHangingField(1, 1);
  space.Share(
      space.batches().hanging().count(), [&](int batch, int /*thread*/) {
        for (int lane = 0; lane < space.lanes(); ++lane) {
          const std::vector<double> values = cofactors.Get({batch, lane});
          double area = 0;
          for (int i = 0; i < element.face_nodes; ++i)
            area += element.face_weights[i] *
                    Distance(PointAt(values, element.dimension, i));
          areas.Set({batch, lane}, {area});
        }
      });
  return areas;
}

Field HangingGaps(const Space& space) {
  const ReferenceElement& element = space.element();
  const HangingFaces& hanging = space.batches().hanging();
  const Field cofactors = HangingCofactors(space);
  const Field areas = HangingAreas(space, cofactors);
  Field gaps = space.NewDoubles(1, 1);
  space.ForEachBatch([&](int batch, int /*thread*/) {
    for (const HangingLane& lane : hanging.Lanes(batch)) {
      if (lane.side > 0) continue;
      const std::vector<double> values = cofactors.Get(lane.hanging);
      Point gap = {};
      for (int i = 0; i < (1 + PartCount(hanging.split(lane.hanging.batch))) *
                              element.face_nodes;
           ++i)
        gap = Moved(gap, PointAt(values, element.dimension, i),
                    (i < element.face_nodes ? -1 : 1) *
                        element.face_weights[i % element.face_nodes]);
      double& greatest = gaps.batch(batch).doubles()[lane.lane];
      greatest = std::max(greatest, Distance(gap) / areas.Get(lane.hanging)[0]);
    }
  });
  return gaps;
}

// Across a periodic face the potential may have another level. So a small
// side's is measured from the corner that it shares with the large one.
Field HangingPotential(const Space& space, const PointFunction& potential) {
  const ReferenceElement& element = space.element();
  std::mutex evaluating;
  const auto on_lobatto_points = [&](const HangingSide& side) {
    const std::vector<double> x =
        space.mesh().Coordinates(side.element, element.basis.lobatto_points);
    std::vector<double> values(element.face_nodes);
    const std::lock_guard lock(evaluating);
    for (int i = 0; i < element.face_nodes; ++i)
      potential.evaluate(
          PointAt(x, element.dimension, element.in_volume.Nodes(side.face)[i]),
          0, &values[i]);
    return values;
  };
  const auto at_nodes = [&](const std::vector<double>& values) {
    return ApplyAlongAll(element.basis.from_lobatto, element.dimension - 1, 1,
                         values);
  };
  return HangingFieldOf(
      space, 1, [&](const HangingSide& side, const HangingSide& large) {
        const std::vector<double> of_large = on_lobatto_points(large);
        const std::vector<double> own = on_lobatto_points(side);
        const int corner = CornerOfPart(element.n, side);
        double level =
            own[OrientedFaceNode(element.n, corner, side.orientation)] -
            of_large[corner];
        const std::vector<double> nodal = at_nodes(of_large);
        for (int i = 0; i < element.face_nodes; ++i)
          level += element.face_weights[i] * nodal[i] /
                   (1 << (element.dimension - 1));
        std::vector<double> values = at_nodes(own);
        for (double& value : values) value -= level;
        return values;
      });
}

}  // namespace nsfr
