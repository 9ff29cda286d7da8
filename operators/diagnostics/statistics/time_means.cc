#include "operators/diagnostics/statistics/time_means.h"

#include <algorithm>

#include "operators/element/inputs.h"

namespace nsfr {

namespace {

// The conservative variables of rows that start with the means of the inputs.
std::vector<double> StatesOfMeans(const Scheme& scheme, size_t width,
                                  absl::Span<const double> rows) {
  std::vector<double> inputs;
  for (size_t at = 0; at < rows.size(); at += width)
    inputs.insert(inputs.end(), &rows[at], &rows[at] + scheme.variables());
  return StatesOfInputs(scheme, inputs);
}

}  // namespace

MeanColumns::MeanColumns(const ReferenceElement& element) {
  const Scheme& scheme = element.scheme;
  const int stresses =
      scheme.traits().has_momentum ? Stresses::Size(element) : 0;
  variance = element.variables;
  reynolds_stress =
      variance +
      static_cast<int>(VariablesWithVariance(scheme.layout()).size());
  viscous_stress = reynolds_stress + stresses;
  eddy_viscosity = viscous_stress + (scheme.is_viscous() ? stresses : 0);
  model_stress = eddy_viscosity + (scheme.has_eddy_viscosity() ? 1 : 0);
  count = model_stress + (scheme.has_eddy_viscosity() ? stresses : 0);
}

TimeMeans::TimeMeans(Schedule& schedule) : space_(schedule.workspace().space) {
  const ReferenceElement& element = space_.element();
  const Scheme& scheme = element.scheme;
  moments_ = space_.NewDoubles(element.nodes, Moments::Size(element));
  widened_ = Field(space_.threads(), element.nodes, element.variables,
                   {space_.lanes()});
  if (scheme.is_viscous() && scheme.traits().has_momentum)
    sampler_.emplace(schedule);
  if (scheme.has_eddy_viscosity())
    eddies_ = space_.NewDoubles(element.nodes, 1 + Stresses::Size(element));
}

std::vector<SavedField> TimeMeans::SavedFields() {
  const ReferenceElement& element = space_.element();
  const MeanColumns columns(element);
  std::vector<SavedField> fields = {{"moments", &moments_}};
  std::vector<int>& nonnegative = fields[0].nonnegative;
  for (const Variable& variable : element.scheme.layout().variables()) {
    if (variable.positive) nonnegative.push_back(variable.first);
  }
  // The variances, and the normal stresses that follow them.
  for (int c = columns.variance;
       c < std::min(columns.reynolds_stress + element.dimension,
                    columns.viscous_stress);
       ++c)
    nonnegative.push_back(c);
  if (space_.scheme().has_eddy_viscosity())
    fields.push_back(
        {.name = "eddy_means", .field = &eddies_, .nonnegative = {0}});
  return fields;
}

void TimeMeans::AddTo(Field& state, double time, double share, Field& moments,
                      Field& eddies) {
  const ReferenceElement& element = space_.element();
  const auto add_moments = [&](int batch, int thread) {
    Nodal<const States> u = StatesOf(state, batch);
    if (element.scheme.precision != Precision::kDouble) {
      Copy(u.data, state.batch_size(), widened_.batch(thread));
      u = StatesOf(widened_, thread);
    }
    kernels_.add(element, space_.lanes(), u, share,
                 Nodal<Moments>(moments.batch(batch)));
  };
  if (!element.scheme.has_eddy_viscosity())
    return space_.ForEachBatch(add_moments);
  const int lanes = space_.lanes();
  const int row = Stresses::Size(element) * lanes;
  sampler_->Sample(
      state, time, /*modelled=*/true,
      [&](const Visit& visit, Nodal<const Eddies> viscosity,
          Nodal<const Stresses> stresses) {
        add_moments(visit.batch, visit.thread);
        double* mean = eddies.batch(visit.batch).doubles();
        for (int node = 0; node < element.nodes; ++node) {
          for (int i = 0; i < lanes; ++i, ++mean)
            *mean += share * (viscosity.data[node * lanes + i] - *mean);
          for (int i = 0; i < row; ++i, ++mean)
            *mean += share * (stresses.data[node * row + i] - *mean);
        }
      });
}

Field TimeMeans::CopyOf(const Field& field) const {
  if (field.components() == 0) return {};
  Field copy = space_.NewDoubles(space_.element().nodes, field.components());
  space_.ForEachBatch([&](int batch, int /*thread*/) {
    Copy(field.batch(batch), field.batch_size(), copy.batch(batch));
  });
  return copy;
}

Field TimeMeans::StateOf(const Field& moments) const {
  Field state = space_.NewState();
  space_.ForEachElement(
      [&](Slot slot, int /*thread*/) {
        state.Set(slot, StatesOfMeans(space_.scheme(), moments.components(),
                                      moments.Get(slot)));
      },
      /*padding=*/true);
  return state;
}

Field TimeMeans::MolecularStresses(const Field& moments, double time) {
  if (!sampler_) return {};
  const ReferenceElement& element = space_.element();
  Field mean_state = StateOf(moments);
  Field found = space_.NewField(element.nodes, Stresses::Size(element));
  sampler_->Sample(mean_state, time, /*modelled=*/false,
                   [&](const Visit& visit, Nodal<const Eddies> /*viscosity*/,
                       Nodal<const Stresses> stresses) {
                     Copy(stresses.data, found.batch_size(),
                          found.batch(visit.batch));
                   });
  return found;
}

MeanValues TimeMeans::With(Field& state, double time, double share) {
  Field moments = CopyOf(moments_);
  Field eddies = CopyOf(eddies_);
  AddTo(state, time, share, moments, eddies);
  Field molecular = MolecularStresses(moments, time);
  const int nodes = space_.element().nodes;
  MeanValues values;
  values.reserve(space_.batches().elements() * nodes *
                 MeanColumns(space_.element()).count);
  for (const Slot slot : space_.batches().slots()) {
    for (int node = 0; node < nodes; ++node) {
      for (const Field* field : {&moments, &molecular, &eddies}) {
        for (int c = 0; c < field->components(); ++c) {
          values.push_back(field->batch(
              slot.batch)[space_.Size(node * field->components() + c, 1) +
                          slot.lane]);
        }
      }
    }
  }
  return values;
}

Field MeanState(const Space& space, const MeanValues& values) {
  const size_t width = MeanColumns(space.element()).count;
  const size_t size = width * space.element().nodes;
  Field state = space.NewState();
  size_t at = 0;
  for (const Slot slot : space.batches().slots()) {
    const std::vector<double> states = StatesOfMeans(
        space.scheme(), width, absl::MakeSpan(values).subspan(at, size));
    at += size;
    state.Set(slot, states);
  }
  space.FillPadding(state);
  return state;
}

MeanValues AverageOverGroups(const ReferenceElement& element,
                             const NodeGroups& groups, MeanValues& values) {
  const MeanColumns columns(element);
  const size_t width = columns.count;
  const int dimension = element.dimension;
  MeanValues means(groups.size() * width);
  // A column's distance from its group's mean, once that is known.
  const auto away = [&](size_t node, int column) {
    return values[node * width + column] -
           means[groups.GroupOf(node) * width + column];
  };
  const Layout& layout = element.scheme.layout();
  const std::vector<Variable> varying = VariablesWithVariance(layout);
  for (int c = 0; c < columns.count; ++c) {
    const bool is_variance =
        c >= columns.variance && c < columns.reynolds_stress;
    const bool is_stress =
        c >= columns.reynolds_stress && c < columns.viscous_stress;
    // The input of which the column is the mean or the variance.
    const int input = is_variance ? varying[c - columns.variance].first : c;
    const Role role =
        input < layout.size() ? layout.RoleAt(input) : Role::kOther;
    const bool by_mass =
        is_stress || role == Role::kMomentum || role == Role::kTransported;
    const std::vector<double> found = groups.Means([&](size_t node) {
      double value = values[node * width + c];
      if (is_variance) value += away(node, input) * away(node, input);
      if (is_stress) {
        const auto axes = StressAxes(dimension, c - columns.reynolds_stress);
        value += away(node, layout.velocity(axes[0])) *
                 away(node, layout.velocity(axes[1]));
      }
      return by_mass ? values[node * width + layout.density()] * value : value;
    });
    for (size_t group = 0; group < found.size(); ++group)
      means[group * width + c] =
          found[group] /
          (by_mass ? means[group * width + layout.density()] : 1);
  }
  for (size_t node = 0; node < values.size() / width; ++node)
    std::copy_n(&means[groups.GroupOf(node) * width], width,
                &values[node * width]);
  return means;
}

}  // namespace nsfr
