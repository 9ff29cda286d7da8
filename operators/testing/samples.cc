#include "operators/testing/samples.h"
#include "operators/element/inputs.h"

#include <algorithm>
#include <random>

namespace nsfr {

Scheme SampleScheme(const std::string& block, int dimension, int degree,
                    NodeSet node_set, const SampleSettings::Numbers& numbers) {
  return {.dimension = dimension,
          .equation = SampleEquation(block, dimension, numbers),
          .degree = degree,
          .node_set = node_set};
}

BoxShape UnevenBox(int dimension) {
  const std::array<std::array<int64_t, 3>, 3> counts = {
      {{11, 1, 1}, {3, 5, 1}, {3, 1, 3}}};
  return {.dimension = dimension,
          .lower = {-1, 0, 2},
          .upper = {1, 0.7, 3.3},
          .elements = counts[dimension - 1]};
}

BoxShape WarpedChannel(int dimension) {
  BoxShape box = UnevenBox(dimension);
  box.warp = 0.04;
  box.periodic[0] = false;
  if (dimension == 3) box.elements = {3, 3, 1};
  return box;
}

MeshValues NoisyState(const Scheme& scheme, const BoxShape& box, double noise) {
  return NoisyState(scheme, Box(box), noise);
}

MeshValues NoisyState(const Scheme& scheme, const Mesh& mesh, double noise) {
  std::mt19937 random(scheme.degree);
  std::uniform_real_distribution draw(-noise, noise);
  MeshValues state(mesh.size());
  for (std::vector<double>& element : state) {
    for (int node = 0; node < Power(scheme.degree + 1, scheme.dimension);
         ++node) {
      for (int v = 0; v < scheme.variables(); ++v) {
        // This nu_tilde has both signs, and is some times the viscosity.
        if (scheme.has_rans() && v == scheme.dimension + 2) {
          element.push_back(0.12 + 5 * draw(random));
          continue;
        }
        element.push_back(draw(random) + (v == 0 ? 1
                                          : v == scheme.dimension + 1
                                              ? 3
                                              : 0.7 - 0.4 * v));
      }
    }
  }
  return state;
}

Field ToField(const Space& space, const MeshValues& values) {
  Field field = space.NewState();
  space.ForEachElement(
      [&](Slot slot, int) { field.Set(slot, values[space.FileIndex(slot)]); },
      /*padding=*/true);
  return field;
}

MeshValues FromField(const Space& space, const Field& field) {
  MeshValues values(space.mesh().size());
  space.ForEachElement(
      [&](Slot slot, int) { values[space.FileIndex(slot)] = field.Get(slot); });
  return values;
}

Field Sampled(const Space& space,
              absl::FunctionRef<std::vector<double>(const Point&)> values) {
  MeshValues all(space.mesh().size());
  space.ForEachElement([&](Slot slot, int) {
    for (const Point& x : space.NodePoints(slot)) {
      for (const double value : values(x))
        all[space.FileIndex(slot)].push_back(value);
    }
  });
  return ToField(space, all);
}

MeshValues SampledInputs(
    const Space& space,
    absl::FunctionRef<std::vector<double>(const Point&)> inputs) {
  return FromField(space, Sampled(space, [&](const Point& x) {
                     return StatesOfInputs(space.scheme(), inputs(x));
                   }));
}

PointFunction SampleFunction(const std::function<double(const Point&)>& value) {
  PointFunction function;
  function.evaluate = [value](const Point& x, double, double* out) {
    *out = value(x);
  };
  function.size = 1;
  return function;
}

BoundaryCondition SampleCondition(const Scheme& scheme, const char* name,
                                  std::vector<double> values) {
  BoundaryCondition condition = {
      scheme.traits().FindCondition(name).value(), {}, {}};
  if (values.empty()) return condition;
  const std::span<const Input> inputs =
      scheme.traits().conditions[condition.kind].inputs;
  for (size_t i = 0; i < inputs.size(); ++i)
    condition.given[i] =
        SizeOf(inputs.first(i + 1), scheme.dimension) <= std::ssize(values);
  values.resize(SizeOf(inputs, scheme.dimension));
  condition.values.evaluate = [values](const Point&, double, double* out) {
    std::copy(values.begin(), values.end(), out);
  };
  condition.values.size = static_cast<int>(values.size());
  return condition;
}

}  // namespace nsfr
