#include "mesh/testing/block_samples.h"

#include <cmath>
#include <complex>
#include <numbers>

namespace nsfr {

namespace {

CgnsNode Parent(const char* name, const char* label, const char* text,
                std::vector<CgnsNode> children) {
  return {name, label, text, {}, {}, std::move(children)};
}

CgnsNode Indices(const char* name, std::vector<int64_t> values) {
  return {name, "", "", std::move(values)};
}

CgnsNode StructuredZone(const char* name, double x, int64_t rind) {
  CgnsNode coordinates = Parent("GridCoordinates", "", "",
                                {{"CoordinateX", ""},
                                 {"CoordinateY", ""},
                                 {"Rind", "Rind_t", "", {0, 0, 0, rind}}});
  for (const Point& point : UnitBlock({3, 3 + rind, 1}, {x, 0, 0}).points) {
    for (const int axis : {0, 1})
      coordinates.children[axis].reals.push_back(point[axis]);
  }
  CgnsNode zone = Parent(name, "Zone_t", "",
                         {Parent("ZoneBC", "ZoneBC_t", "",
                                 {Parent("floor", "BC_t", "BCWall",
                                         {Indices("PointRange", {1, 1, 3, 1}),
                                          {"FamilyName", "", "wall"}})}),
                          {"ZoneType", "", "Structured"},
                          coordinates});
  zone.integers = {3, 3, 2, 2, 0, 0};
  return zone;
}

}  // namespace

Block MappedBlock(const GridIndex& size, const BlockMap& map,
                  const std::string& name) {
  Block block = {name, size, {}};
  IndexBox::Of(size).ForEach([&](const GridIndex& at) {
    block.points.push_back(map(static_cast<double>(at[0]),
                               static_cast<double>(at[1]),
                               static_cast<double>(at[2])));
  });
  return block;
}

Block UnitBlock(const GridIndex& size, const Point& origin,
                const std::string& name) {
  return MappedBlock(
      size,
      [&](double i, double j, double k) {
        return Moved(origin, {i, j, k});
      },
      name);
}

Block RingBlock(int64_t cells_round, int64_t cells_out) {
  return MappedBlock(
      {cells_round + 1, cells_out + 1, 1}, [&](double i, double j, double) {
        const std::complex z = std::polar(
            1 + j / static_cast<double>(cells_out),
            2 * std::numbers::pi * i / static_cast<double>(cells_round));
        return Point{z.real(), z.imag(), 0};
      });
}

// The square of a half plane with a low hill on its edge.
Block CGridBlock() {
  return MappedBlock({17, 5, 1}, [](double i, double j, double) {
    const double along = (i - 8) / 4;
    const std::complex root(along,
                            j / 4 + 0.1 * std::max(1 - along * along, 0.0));
    return Point{(root * root).real(), (root * root).imag(), 0};
  });
}

CgnsNode StructuredCgnsSample() {
  CgnsNode left = StructuredZone("left", 0, 0);
  left.children[0].children.push_back(
      Parent("lid", "BC_t", "BCFarfield",
             {Indices("PointRange", {1, 3, 2, 3}),
              {"GridLocation", "", "EdgeCenter"}}));
  const CgnsNode periodic =
      Parent("Periodic", "Periodic_t", "",
             {{"RotationAngle", "", "", {}, {0, 0}},
              {"Translation", "", "", {}, {4.0000002, 0}}});
  left.children.push_back(
      Parent("ZoneGridConnectivity", "ZoneGridConnectivity_t", "",
             {Parent("middle", "GridConnectivity1to1_t", "right",
                     {Indices("PointRange", {3, 1, 3, 3}),
                      Indices("PointRangeDonor", {1, 1, 1, 3})}),
              Parent("round", "GridConnectivity1to1_t", "right",
                     {Indices("PointRange", {1, 1, 1, 3}),
                      Indices("PointRangeDonor", {3, 1, 3, 3}),
                      Parent("GridConnectivityProperty",
                             "GridConnectivityProperty_t", "", {periodic})})}));
  return Parent("", "", "",
                {Parent("Base", "CGNSBase_t", "",
                        {left, StructuredZone("right", 2, 1)})});
}

}  // namespace nsfr
