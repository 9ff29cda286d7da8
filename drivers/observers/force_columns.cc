#include "drivers/observers/force_columns.h"

#include <array>

#include "drivers/text/encoding.h"
#include "mesh/parallel/exact_sum.h"
#include "operators/space/face_geometry.h"

namespace nsfr {

namespace {

Point VectorArea(const Space& space, int boundary) {
  std::array<ExactSum, 3> sums;
  for (const BoundaryPatch& patch : space.batches().patches()) {
    if (patch.boundary != boundary) continue;
    for (const Slot slot : space.batches().SlotsOf(patch)) {
      const FaceGeometry face = MeasureFace(space, slot, patch.face);
      for (size_t i = 0; i < face.areas.size(); ++i) {
        for (int axis = 0; axis < 3; ++axis)
          sums[axis].Add(face.areas[i] * face.normals[i][axis]);
      }
    }
  }
  space.ranks().Sum(absl::MakeSpan(sums));
  return {sums[0].Value(), sums[1].Value(), sums[2].Value()};
}

}  // namespace

ForceColumns::ForceColumns(const Simulation& simulation)
    : simulation_(simulation),
      boundaries_(simulation.problem().ReportedBoundaries()) {
  const Mesh& mesh = simulation.space().mesh();
  for (const int i : boundaries_) {
    for (int axis = 0; axis < mesh.dimension(); ++axis)
      names_.push_back(absl::StrCat("force_", mesh.boundary_names()[i],
                                    std::array{"_x", "_y", "_z"}[axis]));
  }
  if (boundaries_.empty()) return;
  forces_.emplace(simulation.system().discretization().schedule(), boundaries_);
  if (!simulation.problem().free_stream) return;
  for (const int boundary : boundaries_) {
    areas_.push_back(VectorArea(simulation.space(), boundary));
    for (const char* kind : {"lift_", "drag_"})
      names_.push_back(kind + mesh.boundary_names()[boundary]);
  }
}

void ForceColumns::AppendValues(std::vector<double>& row) {
  if (!forces_) return;
  values_ = forces_->Measure(simulation_.system().state(),
                             simulation_.progress().time);
  for (int i = 0; i < std::ssize(areas_); ++i) {
    const FreeStream& stream = *simulation_.problem().free_stream;
    const Point force =
        Moved(PointAt(values_, simulation_.space().mesh().dimension(), i),
              areas_[i], -stream.pressure);
    for (const Point& direction :
         {stream.lift_direction, stream.drag_direction})
      values_.push_back(Inner(force, direction) / stream.reference_force);
  }
  row.insert(row.end(), values_.begin(), values_.end());
}

void ForceColumns::Summarize(pb::Summary& summary) const {
  summary.clear_forces();
  for (size_t i = 0; i < values_.size(); ++i) {
    pb::Column& column = *summary.add_forces();
    column.set_name(ToUtf8(names_[i]));
    column.set_value(values_[i]);
  }
}

}  // namespace nsfr
