#include "operators/adapt/forest_archive.h"

#include <cmath>

#include "gtest/gtest.h"
#include "mesh/testing/forests.h"
#include "mesh/testing/on_ranks.h"
#include "operators/element/inputs.h"
#include "operators/space/rows.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

Field Carried(const Space& from, const RefinedMesh& mesh, Field state,
              const Space& to, const RefinedMesh& next) {
  ForestArchive archive(from, mesh, next, {{"state", &state}});
  Field carried = to.NewState();
  archive.Restore(to, {"state", &carried, nullptr, Transfer::kState});
  return carried;
}

// The integrals of the variables of G u, and last that of its entropy.
std::vector<double> TotalsOfGas(const Space& space, const Field& state) {
  const ReferenceElement& element = space.element();
  const int size = element.variables;
  std::vector<double> totals(size + 1);
  for (const Slot slot : space.batches().slots()) {
    const std::vector<double> u =
        ApplyAlongAll(element.filters.forward.AsMatrix(), element.dimension,
                      size, state.Get(slot));
    const std::vector<double> inputs = InputsOfStates(element.scheme, u);
    for (int node = 0; node < element.nodes; ++node) {
      for (int v = 0; v < size; ++v)
        totals[v] += space.Mass(slot, node) * u[node * size + v];
      const double density = inputs[node * size];
      totals[size] -=
          space.Mass(slot, node) * density *
          std::log(inputs[(node + 1) * size - 1] / std::pow(density, 1.4));
    }
  }
  return totals;
}

TEST(ForestArchive, KeepsTheTotalsAndNeverRaisesTheEntropy) {
  int seed = 0;
  for (const int dimension : {2, 3}) {
    const auto roots = TurnedBox(dimension, 2, 4);
    for (const int degree : {1, 2, 3}) {
      for (const NodeSet nodes : kNodeSets) {
        Scheme scheme = SampleScheme("euler", dimension, degree, nodes);
        scheme.sobolev = true;
        scheme.correction =
            ++seed % 4 < 2 ? PlusCorrection(degree).value_or(0.1) : 0;
        const auto mesh = RandomForest(*roots, degree, 2, seed);
        const auto next = RandomlyAdapted(*mesh, seed);
        const Space from(*mesh, scheme);
        const Space to(*next, scheme, {}, 1, nullptr,
                       MetricsToKeep(from, *mesh, *next));
        const MeshValues smooth = SampledInputs(from, [&](const Point& x) {
          std::vector inputs(dimension + 2, std::sin(3 * x[0] + x[1]));
          inputs.front() = inputs.back() = std::exp(x[0] - x[1]);
          return inputs;
        });
        for (const MeshValues& state :
             {smooth, NoisyState(scheme, *mesh, 0.01)}) {
          const std::vector<double> before =
              TotalsOfGas(from, ToField(from, state));
          const std::vector<double> after = TotalsOfGas(
              to, Carried(from, *mesh, ToField(from, state), to, *next));
          for (int v = 0; v < dimension + 2; ++v)
            EXPECT_NEAR(after[v], before[v], 1e-13);
          EXPECT_LT(after.back(), before.back() + 1e-14);
        }
      }
    }
  }
}

TEST(ForestArchive, GivesTheSameBitsOnAnyRanks) {
  OnRanks(3, [](const Communicator& ranks) {
    const auto roots = TurnedBox(2, 4, 3);
    const Scheme scheme = SampleScheme("euler", 2, 3);
    std::vector<MeshValues> results;
    for (const Communicator& used : {Communicator(), ranks}) {
      const auto mesh = RandomForest(*roots, 3, 2, 0, {used});
      const auto next = RandomlyAdapted(*mesh, 5);
      const Space from(*mesh, scheme, used);
      const Space to(*next, scheme, used);
      results.push_back(FromField(
          to, Carried(from, *mesh, ToField(from, NoisyState(scheme, *mesh)), to,
                      *next)));
    }
    for (size_t i = 0; i < results[0].size(); ++i)
      EXPECT_TRUE(results[1][i].empty() || results[1][i] == results[0][i]);
  });
}

// The coordinates are polynomials, which every transfer keeps.
TEST(ForestArchive, CarriesFieldsOnNodesAndOnBoundaryFaces) {
  OnRanks(3, [](const Communicator& ranks) {
    const auto roots = TurnedBox(3, 2, 2);
    const Scheme scheme = SampleScheme("burgers", 3, 2, NodeSet::kGauss);
    const auto mesh = RandomForest(*roots, 2, 2, 0, {ranks});
    const auto next = RandomlyAdapted(*mesh, 1);
    struct Heights {
      explicit Heights(const Space& space)
          : nodal(Sampled(space,
                          [](const Point& x) { return std::vector{x[2]}; })),
            rows(BoundaryRows(space)),
            on_faces(static_cast<int>(space.batches().patches().size()), 9, 1,
                     space.format()) {
        for (size_t i = 0; i < rows.own.size(); ++i) {
          std::vector<double> values;
          for (const Point& x :
               space.FacePoints(space.batches().SlotOf(rows.faces[i].first),
                                rows.faces[i].second))
            values.push_back(x[2]);
          on_faces.Set(rows.own[i].second, values);
        }
      }
      std::vector<SavedField> Fields() {
        return {{"nodal", &nodal}, {"faces", &on_faces, &rows}};
      }

      Field nodal;
      Rows rows;
      Field on_faces;
    };
    const Space from(*mesh, scheme, ranks);
    const Space to(*next, scheme, ranks);
    ForestArchive archive(from, *mesh, *next, Heights(from).Fields());
    const Heights expected(to);
    Heights found(to);
    to.Clear(found.nodal);
    for (const auto& [row, slot] : found.rows.own)
      found.on_faces.Set(slot, std::vector(9, -1.0));
    for (const SavedField& field : found.Fields()) archive.Restore(to, field);
    for (const Slot slot : to.batches().slots()) {
      for (int i = 0; i < 27; ++i)
        ASSERT_NEAR(found.nodal.Get(slot)[i], expected.nodal.Get(slot)[i],
                    1e-13);
    }
    for (const auto& [row, slot] : found.rows.own) {
      for (int i = 0; i < 9; ++i)
        ASSERT_NEAR(found.on_faces.Get(slot)[i], expected.on_faces.Get(slot)[i],
                    1e-13);
    }
  });
}

}  // namespace
}  // namespace nsfr
