#include "operators/space/fault_log.h"

#include <optional>
#include <vector>

#include "absl/strings/str_format.h"
#include "operators/space/place.h"

namespace nsfr {

namespace {

struct NodeFault {
  int node;
  Fault fault;
  bool out_of_range;  // In double precision it would be none.
};

// `lane` points at one element's first value.
std::optional<NodeFault> FindFault(const Space& space, ConstScalars lane,
                                   int count) {
  const Scheme& scheme = space.scheme();
  std::vector<double> primitive(scheme.primitive_size());
  for (int node = 0; node < count; ++node) {
    for (double& value : primitive) {
      value = lane[0];
      lane += space.lanes();
    }
    if (const auto fault = scheme.model().FindFault(
            scheme.dimension, primitive.data(), scheme.precision))
      return NodeFault{
          node, *fault,
          !scheme.model().FindFault(scheme.dimension, primitive.data(),
                                    Precision::kDouble)};
  }
  return std::nullopt;
}

}  // namespace

void FaultLog::Clear() {
  first_ = absl::OkStatus();
  pass_ = 0;
}

void FaultLog::BeginPass(const char* what) {
  what_ = what;
  ++pass_;
}

void FaultLog::Examine(int batch, Points<const Primitives> primitives,
                       Where where) {
  const ReferenceElement& element = space_.element();
  const Mesh& mesh = space_.mesh();
  const bool on_faces = where == Where::kFaces;
  const std::lock_guard lock(mutex_);
  for (int lane = 0; lane < space_.batches().filled(batch); ++lane) {
    const int64_t id = space_.batches().element({batch, lane});
    const int64_t order = pass_ * mesh.size() + mesh.FileIndex(id);
    if (!empty() && order >= order_) continue;
    const std::optional<NodeFault> found =
        FindFault(space_, primitives.data + lane,
                  on_faces ? element.trace_nodes : element.nodes);
    if (!found) continue;
    const auto [node, fault, out_of_range] = *found;
    const Point point =
        on_faces ? space_.FacePoints(
                       {batch, lane},
                       node / element.face_nodes)[node % element.face_nodes]
                 : space_.NodePoints({batch, lane})[node];
    order_ = order;
    first_ = absl::OutOfRangeError(absl::StrFormat(
        "%s is %s: the %s is %g at %s, %s %s", what_,
        out_of_range ? "out of the range of scheme.precision: SINGLE"
                     : "not physical",
        fault.quantity, fault.value, Describe(point, element.dimension),
        on_faces ? "projected to a face of" : "in", NameElement(mesh, id)));
  }
}

}  // namespace nsfr
