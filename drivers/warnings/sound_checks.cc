#include "drivers/warnings/sound_checks.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "drivers/warnings/gas_survey.h"
#include "drivers/warnings/tone.h"
#include "mesh/face_numbering.h"
#include "operators/space/reductions.h"

namespace nsfr {

namespace {

// Where an element takes in a formula, and its length along the waves' way.
struct Emitter {
  Point x;
  double length;
};

// From the middle of a face to that of the opposite one.
Emitter AtFace(const Space& space, Slot slot, int face) {
  const int dimension = space.element().dimension;
  const std::vector<double> grid =
      space.mesh().Coordinates(space.batches().element(slot), {-1.0, 0.0, 1.0});
  const auto middle_of = [&](int side) {
    return PointAt(grid, dimension,
                   VolumeNode(3, side, Power(3, dimension - 1) / 2));
  };
  return {middle_of(face), Distance(middle_of(face), middle_of(face ^ 1))};
}

// It judges the longest wave that the formula can make, which is sound that
// runs with the flow, and only where the formula is loud.
Warning CheckEmitters(
    const Simulation& simulation, const std::string& name,
    const PointFunction& function,
    absl::FunctionRef<std::optional<Emitter>(Slot)> emitter_of) {
  constexpr double kLoud = 0.2;    // Of the greatest amplitude.
  constexpr double kLoss = 0.005;  // In each wavelength.
  const Space& space = simulation.space();
  const GasSurvey survey(simulation);
  const std::vector functions(space.threads(), function);
  const int size = function.size;
  Field amplitudes = space.NewDoubles(1, size);
  Field phases = space.NewDoubles(1, size);
  space.ForEachElement([&](Slot slot, int thread) {
    const std::optional<Emitter> emitter = emitter_of(slot);
    if (!emitter) return;
    const GasNode gas = survey.Mean(slot);
    const double crossing = emitter->length / (gas.sound + gas.speed());
    std::vector<double> amplitude;
    std::vector<double> phase;
    for (const Tone& tone :
         FindTones(functions[thread], emitter->x,
                   simulation.spec().time().end(), 0.01 * crossing)) {
      amplitude.push_back(tone.amplitude);
      phase.push_back(tone.angular_frequency * crossing);
    }
    amplitudes.Set(slot, amplitude);
    phases.Set(slot, phase);
  });
  std::vector<double> loudest(size);
  MaxOverMesh(space, amplitudes, absl::MakeSpan(loudest));
  const MeshMaximum phase = survey.FindGreatest([&](Slot slot, int /*thread*/) {
    const std::vector<double> own_amplitudes = amplitudes.Get(slot);
    const std::vector<double> own_phases = phases.Get(slot);
    double most = 0;
    for (int v = 0; v < size; ++v) {
      if (own_amplitudes[v] > kLoud * loudest[v])
        most = std::max(most, own_phases[v]);
    }
    return most;
  });
  const Scheme& scheme = space.scheme();
  const double allowed =
      MaxResolvedWavenumber(scheme.degree, scheme.node_set, kLoss);
  if (phase.value <= allowed) return std::nullopt;
  const double nodes = 2 * std::numbers::pi * (scheme.degree + 1);
  return absl::StrFormat(
      "%s oscillates so fast that its sound has only %.2g nodes to a "
      "wavelength %s. The waves fade as they travel. Refine the mesh until "
      "they have at least %.0f all along their way, or raise scheme.degree",
      name, nodes / phase.value, phase.place, std::ceil(1.5 * nodes / allowed));
}

Warning CheckWavesOfBoundary(const Simulation& simulation, int boundary) {
  const Space& space = simulation.space();
  const BoundaryCondition& condition =
      simulation.problem().unchecked.forcing.boundaries[boundary];
  // A wall slides along itself, which makes no sound.
  if (condition.values.steady ||
      space.scheme().traits().conditions[condition.kind].is_wall)
    return std::nullopt;
  return CheckEmitters(
      simulation,
      absl::StrCat("the boundary ", GasSurvey(simulation).Quoted(boundary)),
      condition.values, [&](Slot slot) -> std::optional<Emitter> {
        for (const BoundaryPatch& patch : space.batches().Patches(slot.batch)) {
          if ((patch.lanes >> slot.lane & 1) != 0 && patch.boundary == boundary)
            return AtFace(space, slot, patch.face);
        }
        return std::nullopt;
      });
}

// A uniform source makes no waves. Those of another are taken to run along the
// shortest side of an element, since a duct may have one wide element across.
Warning CheckWavesOfSource(const Simulation& simulation) {
  const Space& space = simulation.space();
  const PointFunction& source = simulation.problem().unchecked.forcing.source;
  if (source.steady || !source.expression->DependsOn(Term::kOnPlace))
    return std::nullopt;
  const GasSurvey survey(simulation);
  return CheckEmitters(simulation, "the source", source, [&](Slot slot) {
    double length = AtFace(space, slot, 0).length;
    for (int axis = 1; axis < space.element().dimension; ++axis)
      length = std::min(length, AtFace(space, slot, 2 * axis).length);
    return Emitter{survey.Centre(slot), length};
  });
}

}  // namespace

Warning CheckWavelength(const Simulation& simulation) {
  // The formulas of a manufactured solution make no free waves, and its error
  // is reported.
  if (simulation.spec().has_exact()) return std::nullopt;
  const int boundaries = static_cast<int>(
      simulation.problem().unchecked.forcing.boundaries.size());
  for (int boundary = 0; boundary < boundaries; ++boundary) {
    if (Warning warning = CheckWavesOfBoundary(simulation, boundary))
      return warning;
  }
  return CheckWavesOfSource(simulation);
}

}  // namespace nsfr
