#include "operators/space/field_archive.h"

#include "gtest/gtest.h"
#include "mesh/testing/on_ranks.h"
#include "operators/space/rows.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

std::vector<double> Cubic(const Point& x) {
  return {x[0] * x[0] * x[1] - x[1] * x[1] * x[1]};
}

TEST(FieldArchive, InterpolatesOrDiscardsWhenTheNodesChange) {
  const Box box(UnevenBox(2));
  const Space from(box, SampleScheme("burgers", 2, 3));
  const Space to(box, SampleScheme("burgers", 2, 5, NodeSet::kGauss));
  Field old = Sampled(from, Cubic);
  const FieldArchive archive(from, {{"u", &old}});
  const MeshValues exact = FromField(to, Sampled(to, Cubic));
  Field field = to.NewState();
  for (const Transfer transfer : {Transfer::kInterpolate, Transfer::kDiscard}) {
    archive.Restore(to, {"u", &field, nullptr, transfer});
    const MeshValues found = FromField(to, field);
    for (size_t e = 0; e < exact.size(); ++e) {
      for (size_t i = 0; i < exact[e].size(); ++i)
        EXPECT_NEAR(found[e][i],
                    transfer == Transfer::kDiscard ? 0 : exact[e][i], 1e-13);
    }
  }
}

// A field on the boundary that holds the place of each node.
Field BoundaryPlaces(const Space& space, bool filled) {
  const Batches& batches = space.batches();
  Field field(static_cast<int>(batches.patches().size()),
              space.element().face_nodes, 1, space.format());
  for (const BoundaryPatch& patch : batches.patches()) {
    for (const Slot slot : batches.SlotsOf(patch)) {
      std::vector<double> values;
      for (const Point& x : space.FacePoints(slot, patch.face))
        values.push_back(filled ? x[0] + 10 * x[1] : 0);
      field.Set({batches.IndexOf(patch), slot.lane}, values);
    }
  }
  return field;
}

TEST(FieldArchive, CarriesElementsAndBoundaryFacesToTheirNewRanks) {
  OnRanks(3, [](const Communicator& ranks) {
    const Box box({.dimension = 2, .elements = {5, 7, 1}, .periodic = {}});
    const Scheme scheme = SampleScheme("burgers", 2, 2);
    const Space from(box, scheme, ranks);
    const Space to(box, scheme, ranks, 1,
                   [](int64_t element) { return element < 6 ? 9 : 1; });
    EXPECT_NE(to.batches().partition().Begin(1),
              from.batches().partition().Begin(1));
    const Rows old_rows = BoundaryRows(from);
    const Rows rows = BoundaryRows(to);
    EXPECT_EQ(rows.count, 24);
    Field old_nodes = Sampled(from, Cubic);
    Field old_faces = BoundaryPlaces(from, true);
    const FieldArchive archive(
        from, {{"nodes", &old_nodes}, {"faces", &old_faces, &old_rows}});

    Field nodes = to.NewState();
    Field faces = BoundaryPlaces(to, false);
    archive.Restore(to, {"nodes", &nodes});
    archive.Restore(to, {"faces", &faces, &rows});
    const Field exact_nodes = Sampled(to, Cubic);
    const Field exact_faces = BoundaryPlaces(to, true);
    for (const Slot slot : to.batches().slots())
      EXPECT_EQ(nodes.Get(slot), exact_nodes.Get(slot));
    for (const auto& [row, slot] : rows.own)
      EXPECT_EQ(faces.Get(slot), exact_faces.Get(slot));
  });
}

}  // namespace
}  // namespace nsfr
