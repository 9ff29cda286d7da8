#include "drivers/observers/flow_columns.h"

#include "drivers/output/summary_file.h"
#include "flux/gas/gas_model.h"

namespace nsfr {

FlowColumns::FlowColumns(const Simulation& simulation)
    : simulation_(simulation) {
  const std::vector<int> boundaries =
      simulation.problem().BoundariesWith(&pb::Boundary::report_flow);
  if (boundaries.empty()) return;
  flows_.emplace(simulation.system().discretization().schedule(), boundaries);
  Flow blank = {};
  blank.scalars.resize(simulation.space().scheme().layout().scalars().size());
  for (const int boundary : boundaries) {
    for (const auto& [start, value] : ColumnsOf(blank))
      names_.push_back(start + "_" +
                       simulation.space().mesh().boundary_names()[boundary]);
  }
}

std::vector<std::pair<std::string, double>> FlowColumns::ColumnsOf(
    const Flow& flow) const {
  const Scheme& scheme = simulation_.space().scheme();
  std::vector<std::pair<std::string, double>> columns = {
      {"mass_flow", flow.mass}};
  const auto add_means = [&](const std::string& frame,
                             const Flow::Means& means) {
    columns.emplace_back(frame + "total_pressure", means.total_pressure);
    if (dynamic_cast<const GasModel&>(scheme.model()).has_temperature())
      columns.emplace_back(frame + "total_temperature",
                           means.total_temperature);
    columns.emplace_back(frame + "flow_angle", means.angle);
    columns.emplace_back(frame + "mach", means.mach);
  };
  add_means("", flow.means);
  columns.insert(columns.end(), {{"pressure", flow.pressure},
                                 {"heat", flow.heat},
                                 {"energy_flow", flow.energy}});
  if (!simulation_.spec().source().rotation().empty())
    add_means("absolute_", simulation_.problem().functions.forcing.rotation
                               ? flow.absolute
                               : flow.means);
  for (size_t k = 0; k < flow.scalars.size(); ++k)
    columns.emplace_back("flow_of_" + scheme.layout().scalars()[k].name,
                         flow.scalars[k]);
  return columns;
}

void FlowColumns::AppendValues(std::vector<double>& row) {
  if (!flows_) return;
  values_.clear();
  for (const Flow& flow : flows_->Measure(simulation_.system().state(),
                                          simulation_.progress().time)) {
    for (const auto& [start, value] : ColumnsOf(flow)) values_.push_back(value);
  }
  row.insert(row.end(), values_.begin(), values_.end());
}

void FlowColumns::Summarize(pb::Summary& summary) const {
  SetColumns(names_, values_, *summary.mutable_flows());
}

}  // namespace nsfr
