#include "drivers/adapt/marking.h"

#include <algorithm>
#include <cmath>

#include "operators/element/inputs.h"
#include "operators/space/grid_values.h"

namespace nsfr {

namespace {

// About how many points sample the initial state between the nodes, in a round.
constexpr double kMostSamples = 1e6;

// The samples reach this share of an element beyond its faces.
constexpr double kBeyondFaces = 1e-6;

// The greatest error at a sample counts as a tail of this share of it. Of a
// smooth state, that is less than its own tail.
constexpr double kTailOfError = 0.1;

}  // namespace

WantedLevels Mark(const RefinedMesh& mesh, const MarkingRules& rules,
                  const std::vector<double>& found, Tails& tails,
                  const Field& state) {
  const absl::Span<const Octant> leaves = mesh.own();
  WantedLevels wanted = PresentLevels(mesh);
  std::vector<int8_t> demands(leaves.size());
  for (size_t i = 0; i < leaves.size(); ++i) {
    const int level = leaves[i].level;
    if (found[i] > rules.tolerance)
      demands[i] = static_cast<int8_t>(std::min(level + 1, rules.max_level));
    else if (rules.merges && found[i] < rules.tolerance / 2 &&
             level > leaves[i].least_level)
      --wanted[i];
  }
  AddBuffer(mesh, std::move(demands), kBufferLayers, wanted);
  Balance(mesh, wanted);

  std::vector<int> families;
  for (int i = 0; i < std::ssize(leaves); ++i) {
    if (wanted[i] < leaves[i].level && leaves[i].child_index() == 0)
      families.push_back(i);
  }
  const auto keep_if_blurred = [&](const Field& field) {
    const std::vector<double> merged = tails.OfParents(field, families);
    for (size_t i = 0; i < families.size(); ++i) {
      if (!(merged[i] < rules.tolerance / 2))
        wanted[families[i]] = static_cast<int8_t>(leaves[families[i]].level);
    }
  };
  keep_if_blurred(state);
  for (const Field& field : rules.resolved) keep_if_blurred(field);
  Balance(mesh, wanted);
  return wanted;
}

void AddMissedFeatures(const Space& space, const RefinedMesh& mesh,
                       const MarkingRules& rules, int depth,
                       const PointFunction& initial, const Field& state,
                       const Tails& tails, std::vector<double>& found) {
  const ReferenceElement& element = space.element();
  const int variables = element.variables;
  const int affordable =
      static_cast<int>(std::pow(kMostSamples / static_cast<double>(mesh.size()),
                                1.0 / element.dimension));
  const std::vector functions(space.threads(), initial);
  space.Share(static_cast<int>(found.size()), [&](int i, int thread) {
    const Octant& leaf = mesh.own()[i];
    if (leaf.level >= rules.max_level ||
        leaf.level - leaf.least_level != depth || found[i] > rules.tolerance)
      return;
    const int finest = element.n << std::min(rules.max_level - leaf.level, 10);
    std::vector<double> points =
        EvenPoints(std::max(std::min(affordable, finest), element.n) + 1);
    for (double& x : points) x *= 1 + kBeyondFaces;

    const Slot slot = space.batches().slots()[i];
    const std::vector<double> nodal = state.Get(slot);
    const std::vector<double> held =
        ApplyAlongAll(InterpolationMatrix(element.basis.rule.points, points),
                      element.dimension, variables, nodal);
    std::vector<double> units(variables);
    for (size_t at = 0; at < nodal.size(); ++at)
      units[at % variables] += nodal[at] * element.weights[at / variables] /
                               (1 << element.dimension);
    tails.ToUnits(units.data());
    std::vector<double> given =
        ValuesOnGrid(space, slot, points, functions[thread], variables);
    for (size_t at = 0; at < given.size(); at += variables) {
      if (!AreValidInputs(element.scheme, {&given[at], units.size()})) continue;
      element.scheme.model().ToConservative(element.dimension, &given[at]);
      for (int v = 0; v < variables; ++v)
        found[i] = std::max(
            found[i],
            kTailOfError * std::abs(given[at + v] - held[at + v]) / units[v]);
    }
  });
}

}  // namespace nsfr
