#include "drivers/output/mean_files.h"

#include <algorithm>
#include <vector>

#include "drivers/output/column_names.h"
#include "drivers/output/vtu_file.h"
#include "drivers/text/csv.h"
#include "mesh/geometry.h"
#include "operators/element/inputs.h"

namespace nsfr {

namespace {

// An array of the VTU file.
struct MeanArray {
  std::string name;
  std::vector<int> columns;  // Of each component, or -1 for one that is zero.
  int squares = 0;           // The first components that cannot be negative.
};

std::vector<MeanArray> ArraysOf(const ReferenceElement& element) {
  const MeanColumns columns(element);
  const int dimension = element.dimension;
  std::vector<MeanArray> arrays;
  const Layout& layout = element.scheme.layout();
  for (const Variable& variable : layout.variables()) {
    arrays.push_back(
        {"mean_" + variable.name, std::vector(variable.is_vector ? 3 : 1, -1)});
    for (int i = 0; i < variable.size; ++i)
      arrays.back().columns[i] = variable.first + i;
  }
  int column = columns.variance;
  for (const Variable& variable : VariablesWithVariance(layout))
    arrays.push_back({variable.name + "_variance", {column++}, 1});
  const auto add_tensor = [&](const char* name, int first, int end,
                              int squares) {
    if (first == end) return;
    arrays.push_back({name, std::vector(6, -1), squares});
    for (int i = 0; i < end - first; ++i)
      arrays.back().columns[i < dimension ? i : 3 + i - dimension] = first + i;
  };
  add_tensor("reynolds_stress", columns.reynolds_stress, columns.viscous_stress,
             3);
  add_tensor("viscous_stress", columns.viscous_stress, columns.eddy_viscosity,
             0);
  add_tensor("model_stress", columns.model_stress, columns.count, 0);
  if (element.scheme.has_eddy_viscosity())
    arrays.push_back({"mean_eddy_viscosity", {columns.eddy_viscosity}, 1});
  return arrays;
}

std::vector<std::string> ColumnNames(const ReferenceElement& element) {
  const MeanColumns columns(element);
  std::vector<std::string> names =
      element.scheme.layout().ComponentNames("mean_");
  const auto add_tensor = [&](const char* name, int end) {
    for (int i = 0; std::ssize(names) < end; ++i)
      names.push_back(StressName(name, element.dimension, i));
  };
  for (const Variable& variable :
       VariablesWithVariance(element.scheme.layout()))
    names.push_back(variable.name + "_variance");
  add_tensor("stress", columns.viscous_stress);
  add_tensor("viscous_stress", columns.eddy_viscosity);
  if (element.scheme.has_eddy_viscosity())
    names.emplace_back("mean_eddy_viscosity");
  add_tensor("model_stress", columns.count);
  return names;
}

}  // namespace

absl::Status WriteMeanFlow(const Path& path, const Space& space,
                           const MeanValues& values, double time,
                           const IsTroubled& troubled) {
  const ReferenceElement& element = space.element();
  const int width = MeanColumns(element).count;
  const std::vector<MeanArray> arrays = ArraysOf(element);
  std::vector<VtuArray> written = {{"Points", 3}};
  for (const MeanArray& array : arrays)
    written.push_back({array.name, static_cast<int>(array.columns.size())});
  const std::vector<double> even = EvenPoints(element.n);
  const SampleGrid grid(element.basis.rule.points, element.dimension, even);
  const auto is_physical = [&](absl::Span<const double> means) {
    return AreValidInputs(element.scheme, means.first(element.variables));
  };
  const CellRange cells = ElementCells(space);
  return WriteVtu(path, space, cells, written, time, [&](int64_t cell) {
    const std::vector<double> x = SchemeCoordinates(
        space.mesh(), cells.first + cell, element.basis, even);
    const int64_t size = int64_t{width} * element.nodes;
    const std::vector<double> own =
        grid.Bounded(width, absl::MakeSpan(values).subspan(cell * size, size),
                     troubled(space.batches().slots()[cell]), is_physical);
    std::vector<double> sample;
    for (int node = 0; node < element.nodes; ++node) {
      std::ranges::copy(PointAt(x, element.dimension, node),
                        std::back_inserter(sample));
      for (const MeanArray& array : arrays) {
        for (int i = 0; i < std::ssize(array.columns); ++i) {
          const int column = array.columns[i];
          const double value = column < 0 ? 0 : own[node * width + column];
          sample.push_back(i < array.squares ? std::max(value, 0.0) : value);
        }
      }
    }
    return sample;
  });
}

std::string ProfileText(const ReferenceElement& element,
                        const NodeGroups& groups, int axis,
                        const MeanValues& means) {
  std::vector<std::string> names = ColumnNames(element);
  const size_t width = names.size();
  names.insert(names.begin(), std::string(1, "xyz"[axis]));
  const Scheme& scheme = element.scheme;
  if (scheme.is_viscous()) names.emplace_back("viscosity");
  std::vector<double> rows;
  for (int group = 0; group < groups.size(); ++group) {
    rows.push_back(groups.PlaceOf(group)[axis]);
    const double* own = &means[group * width];
    rows.insert(rows.end(), own, own + width);
    if (!scheme.is_viscous()) continue;
    const std::vector<double> state =
        StatesOfInputs(scheme, {own, own + element.variables});
    rows.push_back(scheme.model().Viscosity(element.dimension, state.data()));
  }
  return CsvTable(names, rows);
}

}  // namespace nsfr
