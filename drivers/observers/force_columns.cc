#include "drivers/observers/force_columns.h"

#include <array>

#include "drivers/output/summary_file.h"
#include "mesh/cross.h"
#include "operators/diagnostics/flows.h"

namespace nsfr {

ForceColumns::ForceColumns(const Simulation& simulation)
    : simulation_(simulation),
      boundaries_(
          simulation.problem().BoundariesWith(&pb::Boundary::report_force)) {
  const Mesh& mesh = simulation.space().mesh();
  for (const int i : boundaries_) {
    for (int axis = 0; axis < mesh.dimension(); ++axis)
      names_.push_back(absl::StrCat("force_", mesh.boundary_names()[i],
                                    std::array{"_x", "_y", "_z"}[axis]));
  }
  if (boundaries_.empty()) return;
  forces_.emplace(simulation.system().discretization().schedule(), boundaries_);
  for (const int boundary : boundaries_) {
    if (!simulation.problem().free_stream) break;
    shapes_.push_back(MeasureBoundary(simulation.space(), boundary));
    for (const char* kind : {"lift_", "drag_"})
      names_.push_back(kind + mesh.boundary_names()[boundary]);
  }
  if (!simulation.problem().moment_about) return;
  sweep_.emplace(simulation.system().discretization().schedule(), boundaries_);
  for (const int boundary : boundaries_) {
    const std::string& name = mesh.boundary_names()[boundary];
    for (int axis = mesh.dimension() == 3 ? 0 : 2; axis < 3; ++axis)
      names_.push_back(AlongAxis("moment_" + name, axis));
    if (!shapes_.empty()) names_.push_back("pitch_" + name);
  }
}

// Nose up is positive: it turns the lift's direction towards the drag's.
void ForceColumns::AppendMoments(const Point& about) {
  const std::vector<double> moments =
      MeasureMoments(*sweep_, about, simulation_.system().state(),
                     simulation_.progress().time);
  for (int i = 0; i < std::ssize(boundaries_); ++i) {
    const Point moment = PointAt(moments, 3, i);
    values_.insert(
        values_.end(),
        moment.begin() + (simulation_.space().mesh().dimension() == 3 ? 0 : 2),
        moment.end());
    const std::optional<FreeStream>& stream = simulation_.problem().free_stream;
    if (!stream) continue;
    const Point of_unit_pressure =
        Moved(shapes_[i].moment, Cross(about, shapes_[i].vector_area), -1);
    values_.push_back(
        Inner(Moved(moment, of_unit_pressure, -stream->pressure),
              Cross(stream->lift_direction, stream->drag_direction)) /
        (stream->reference_force * stream->length));
  }
}

void ForceColumns::AppendValues(std::vector<double>& row) {
  if (!forces_) return;
  values_ = forces_->Measure(simulation_.system().state(),
                             simulation_.progress().time);
  // Round a ring, the radial forces cancel.
  const bool axisymmetric = simulation_.space().scheme().axisymmetric;
  for (size_t at = 1; axisymmetric && at < values_.size(); at += 2)
    values_[at] = 0;
  for (int i = 0; i < std::ssize(shapes_); ++i) {
    const FreeStream& stream = *simulation_.problem().free_stream;
    const Point force =
        Moved(PointAt(values_, simulation_.space().mesh().dimension(), i),
              axisymmetric ? Point{shapes_[i].vector_area[0]}
                           : shapes_[i].vector_area,
              -stream.pressure);
    for (const Point& direction :
         {stream.lift_direction, stream.drag_direction})
      values_.push_back(Inner(force, direction) / stream.reference_force);
  }
  if (const auto& about = simulation_.problem().moment_about)
    AppendMoments(*about);
  row.insert(row.end(), values_.begin(), values_.end());
}

void ForceColumns::Summarize(pb::Summary& summary) const {
  SetColumns(names_, values_, *summary.mutable_forces());
}

}  // namespace nsfr
