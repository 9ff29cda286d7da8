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

// One element's means at the points of a grid, as [point][column]. They are
// bounded as a state is, and a variance is not negative.
std::vector<double> MeansOnGrid(const Space& space, const SampleGrid& grid,
                                const MeanValues& values, Slot slot,
                                const IsTroubled& troubled) {
  const ReferenceElement& element = space.element();
  const MeanColumns columns(element);
  const int64_t size = int64_t{columns.count} * element.nodes;
  const int64_t cell =
      space.batches().element(slot) - ElementCells(space).first;
  std::vector<double> means = grid.Bounded(
      columns.count, absl::MakeSpan(values).subspan(cell * size, size),
      troubled(slot), [&](absl::Span<const double> own) {
        return AreValidInputs(element.scheme, own.first(element.variables));
      });
  // The normal stresses follow the variances.
  const int squares = std::min(columns.reynolds_stress + element.dimension,
                               columns.viscous_stress);
  for (size_t at = 0; at < means.size(); at += columns.count) {
    const auto clip = [&](int column) {
      means[at + column] = std::max(means[at + column], 0.0);
    };
    for (int column = columns.variance; column < squares; ++column)
      clip(column);
    if (element.scheme.has_eddy_viscosity()) clip(columns.eddy_viscosity);
  }
  return means;
}

}  // namespace

std::vector<ColumnArray> MeanArrays(const ReferenceElement& element) {
  const MeanColumns columns(element);
  const int dimension = element.dimension;
  std::vector<ColumnArray> arrays;
  const Layout& layout = element.scheme.layout();
  for (const Variable& variable : layout.variables()) {
    arrays.push_back(
        {"mean_" + variable.name, std::vector(variable.is_vector ? 3 : 1, -1)});
    for (int i = 0; i < variable.size; ++i)
      arrays.back().columns[i] = variable.first + i;
  }
  int column = columns.variance;
  for (const Variable& variable : VariablesWithVariance(layout))
    arrays.push_back({variable.name + "_variance", {column++}});
  const auto add_tensor = [&](const char* name, int first, int end) {
    if (first == end) return;
    arrays.push_back({name, std::vector(6, -1)});
    for (int i = 0; i < end - first; ++i)
      arrays.back().columns[i < dimension ? i : 3 + i - dimension] = first + i;
  };
  add_tensor("reynolds_stress", columns.reynolds_stress,
             columns.viscous_stress);
  add_tensor("viscous_stress", columns.viscous_stress, columns.eddy_viscosity);
  add_tensor("model_stress", columns.model_stress, columns.count);
  if (element.scheme.has_eddy_viscosity())
    arrays.push_back({"mean_eddy_viscosity", {columns.eddy_viscosity}});
  return arrays;
}

std::vector<std::string> MeanColumnNames(const ReferenceElement& element) {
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

absl::Status WriteMeanFlow(const Path& path, const Space& space,
                           const MeanValues& values, double time,
                           const IsTroubled& troubled) {
  const ReferenceElement& element = space.element();
  const int width = MeanColumns(element).count;
  const std::vector<ColumnArray> arrays = MeanArrays(element);
  const std::vector<double> even = EvenPoints(element.n);
  const SampleGrid grid(element.basis.rule.points, element.dimension, even);
  const CellRange cells = ElementCells(space);
  return WriteVtu(
      path, space, cells, WithPosition(arrays), time, [&](int64_t cell) {
        const std::vector<double> x = SchemeCoordinates(
            space.mesh(), cells.first + cell, element.basis, even);
        const std::vector<double> own = MeansOnGrid(
            space, grid, values, space.batches().slots()[cell], troubled);
        std::vector<double> sample;
        for (int node = 0; node < element.nodes; ++node) {
          std::ranges::copy(PointAt(x, element.dimension, node),
                            std::back_inserter(sample));
          for (const ColumnArray& array : arrays) {
            for (const int column : array.columns)
              sample.push_back(column < 0 ? 0 : own[node * width + column]);
          }
        }
        return sample;
      });
}

std::vector<double> MeansAt(const Space& space,
                            const std::vector<ElementPoints>& elements,
                            const MeanValues& values,
                            const IsTroubled& troubled) {
  std::vector<double> means;
  for (const ElementPoints& points : elements) {
    for (const Point& reference : points.references) {
      const SampleGrid grid =
          SampleGrid::At(space.element().basis.rule.points,
                         space.element().dimension, reference);
      std::ranges::copy(MeansOnGrid(space, grid, values, points.slot, troubled),
                        std::back_inserter(means));
    }
  }
  return means;
}

std::string ProfileText(const ReferenceElement& element,
                        const NodeGroups& groups, int axis,
                        const MeanValues& means) {
  std::vector<std::string> names = MeanColumnNames(element);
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
