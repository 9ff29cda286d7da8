#include "operators/space/fault_log.h"

#include <cmath>
#include <optional>

#include "absl/strings/str_format.h"
#include "flux/fluid.h"
#include "operators/space/place.h"

namespace nsfr {

namespace {

struct Fault {
  int node;
  const char* quantity;
  double value;
};

std::optional<Fault> FindFault(const Space& space, const double* lane,
                               int count) {
  const Scheme& scheme = space.scheme();
  for (int node = 0; node < count; ++node) {
    const double* values = lane + space.Size(node, scheme.primitive_size());
    if (!scheme.is_gas()) {
      if (!(std::abs(*values) < kGreatestSpeed))
        return Fault{node, "u", *values};
      continue;
    }
    const double pressure = values[space.Size(1, scheme.dimension + 1)];
    // A projected state with a negative temperature has no density to speak of.
    if (pressure < 0 && *values > 0) return Fault{node, "pressure", pressure};
    if (!(*values > kLeastPositive && *values < kGreatestSum)) {
      return Fault{node, "density", *values};
    }
    if (!(pressure > kLeastPositive && *values + pressure < kGreatestSum)) {
      return Fault{node, "pressure", pressure};
    }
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

void FaultLog::Examine(int batch, const double* nodes, Where where) {
  const ReferenceElement& element = space_.element();
  const Mesh& mesh = space_.mesh();
  const bool on_faces = where == Where::kFaces;
  const std::lock_guard lock(mutex_);
  for (int lane = 0; lane < space_.batches().filled(batch); ++lane) {
    const int64_t id = space_.batches().element({batch, lane});
    const int64_t order = pass_ * mesh.size() + mesh.FileIndex(id);
    if (!empty() && order >= order_) continue;
    const std::optional<Fault> fault = FindFault(
        space_, nodes + lane, on_faces ? element.trace_nodes : element.nodes);
    if (!fault) continue;
    const Point point =
        on_faces ? space_.FacePoints(
                       {batch, lane},
                       fault->node /
                           element.face_nodes)[fault->node % element.face_nodes]
                 : space_.NodePoints({batch, lane})[fault->node];
    order_ = order;
    first_ = absl::OutOfRangeError(absl::StrFormat(
        "%s is not physical: the %s is %g at %s, %s %s", what_, fault->quantity,
        fault->value, Describe(point, element.dimension),
        on_faces ? "projected to a face of" : "in", NameElement(mesh, id)));
  }
}

}  // namespace nsfr
