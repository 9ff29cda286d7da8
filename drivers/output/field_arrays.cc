#include "drivers/output/field_arrays.h"

#include <array>

#include "operators/diagnostics/stress_sampler.h"
#include "operators/stage/viscous/wall_distances.h"

namespace nsfr {

namespace {

Field CopyOf(const Space& space, const Field& field, int points) {
  Field copy = space.NewField(points, 1);
  space.ForEachBatch([&](int batch, int /*thread*/) {
    Copy(field.batch(batch), copy.batch_size(), copy.batch(batch));
  });
  return copy;
}

Field BlendingFactors(FlowSystem& system, double /*time*/) {
  return CopyOf(system.discretization().space(),
                system.shock_sensor().Blending(system.state()), 1);
}

Field KinematicEddyViscosity(FlowSystem& system, double time) {
  const Space& space = system.discretization().space();
  Field field = space.NewField(space.element().nodes, 1);
  StressSampler(system.discretization().schedule())
      .Sample(system.state(), time, /*modelled=*/true,
              [&](const Visit& visit, Nodal<const Eddies> eddies,
                  Nodal<const Stresses> /*stresses*/) {
                Copy(eddies.data, field.batch_size(), field.batch(visit.batch));
              });
  return field;
}

Field WallDistanceOfNodes(FlowSystem& system, double /*time*/) {
  const Space& space = system.discretization().space();
  return CopyOf(space, *system.discretization().fields()[&kWallDistances].field,
                space.element().nodes);
}

Field RefinementLevels(FlowSystem& system, double /*time*/) {
  const Space& space = system.discretization().space();
  Field field = space.NewField(1, 1);
  for (const Slot slot : space.batches().slots())
    field.Set(
        slot,
        {1.0 * space.mesh().RefinementLevel(space.batches().element(slot))});
  return field;
}

struct FieldRow {
  const char* name;
  bool (*is_shown)(const Space& space);
  Field (*measure)(FlowSystem& system, double time);
};

// The table. A new array is one entry.
constexpr std::array kFieldRows = {
    FieldRow{"blending_factor",
             [](const Space& space) { return space.scheme().shock_capturing; },
             BlendingFactors},
    FieldRow{
        "eddy_viscosity",
        [](const Space& space) { return space.scheme().has_eddy_viscosity(); },
        KinematicEddyViscosity},
    FieldRow{"wall_distance",
             [](const Space& space) { return space.scheme().has_rans(); },
             WallDistanceOfNodes},
    FieldRow{"level",
             [](const Space& space) {
               return &space.mesh() != &space.mesh().roots();
             },
             RefinementLevels},
};

}  // namespace

std::vector<FieldArray> MeasureFieldArrays(FlowSystem& system, double time) {
  std::vector<FieldArray> arrays;
  for (const FieldRow& row : kFieldRows) {
    if (row.is_shown(system.discretization().space()))
      arrays.push_back({row.name, row.measure(system, time)});
  }
  return arrays;
}

}  // namespace nsfr
