#include "mesh/storage/batches.h"

#include <set>

#include "gtest/gtest.h"
#include "mesh/box.h"
#include "mesh/parallel/communicator.h"

namespace nsfr {

namespace {

// A box whose every third element claims to be curved.
class MixedBox final : public Mesh {
 public:
  int dimension() const override { return 3; }
  int64_t size() const override { return box_.size(); }
  const std::vector<std::string>& boundary_names() const override {
    return box_.boundary_names();
  }
  FaceLink Link(int64_t element, int face) const override {
    return box_.Link(element, face);
  }
  int64_t FileIndex(int64_t element) const override { return element; }
  std::optional<Point> CartesianWidths(int64_t element) const override {
    return element % 3 == 0 ? std::nullopt : box_.CartesianWidths(element);
  }
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override {
    return box_.Coordinates(element, points);
  }

 private:
  Box box_{
      {.dimension = 3, .elements = {5, 3, 2}, .periodic = {false, true, true}}};
};

TEST(Batches, HoldEachElementOnceWithTheCartesianOnesApart) {
  const MixedBox mesh;
  for (const int lanes : {1, 4, 8}) {
    const Batches batches(mesh, {}, {lanes});
    std::multiset<int64_t> held;
    for (int batch = 0; batch < batches.count(); ++batch) {
      for (int lane = 0; lane < lanes; ++lane) {
        const int64_t element = batches.element({batch, lane});
        EXPECT_EQ(element % 3 != 0, batch < batches.cartesian_count());
        if (lane < batches.filled(batch)) {
          held.insert(element);
        } else {
          EXPECT_EQ(element, batches.element({batch, 0}));
        }
      }
    }
    EXPECT_EQ(held.size(), 30);
    for (int element = 0; element < 30; ++element) {
      EXPECT_EQ(held.count(element), 1);
      EXPECT_EQ(batches.element(batches.slots()[element]), element);
    }
  }
}

TEST(Batches, GiveEachFaceItsNeighbourOrItsBoundary) {
  const MixedBox mesh;
  const Batches batches(mesh, {}, {8});
  for (const auto [batch, lane] : batches.slots()) {
    const int64_t element = batches.element({batch, lane});
    for (int face = 0; face < 6; ++face) {
      const FaceLink link = mesh.Link(element, face);
      int sources = 0;
      for (const FaceSource& source : batches.Sources(batch, face)) {
        if ((source.lanes >> lane & 1) == 0) continue;
        ++sources;
        EXPECT_EQ(batches.element({source.batch, source.from_lane[lane]}),
                  link.is_boundary() ? element : link.element);
        EXPECT_EQ(source.face, link.is_boundary() ? face : face ^ 1);
      }
      EXPECT_EQ(sources, 1);
      int boundary = -1;
      for (const BoundaryPatch& patch : batches.Patches(batch)) {
        if (patch.face == face && (patch.lanes >> lane & 1) != 0)
          boundary = patch.boundary;
      }
      EXPECT_EQ(boundary, link.boundary);
    }
  }
}

}  // namespace

}  // namespace nsfr
