#include "mesh/testing/forests.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "mesh/forest/marks.h"
#include "mesh/support/mix.h"

namespace nsfr {

namespace {

uint64_t DrawFor(const Octant& octant, int seed) {
  return Mix(Mix(Mix(Mix(1, seed), octant.root), octant.corner), octant.level);
}

}  // namespace

std::shared_ptr<const RefinedMesh> RandomForest(const Mesh& roots, int degree,
                                                int rounds, int seed,
                                                const ForestSharing& sharing) {
  auto mesh = std::make_shared<const RefinedMesh>(
      std::make_shared<Roots>(roots, degree), sharing,
      UnrefinedLeaves(roots, sharing.ranks));
  for (int round = 0; round < rounds; ++round) {
    WantedLevels wanted = PresentLevels(*mesh);
    for (size_t i = 0; i < wanted.size(); ++i) {
      const bool is_first = i == 0 && mesh->first_element() == 0;
      if (wanted[i] == round &&
          (is_first || DrawFor(mesh->own()[i], seed) % 3 == 0))
        ++wanted[i];
    }
    Balance(*mesh, wanted);
    mesh = mesh->With(NextLeaves(*mesh, wanted));
  }
  return mesh;
}

std::shared_ptr<const RefinedMesh> RandomlyAdapted(const RefinedMesh& mesh,
                                                   int seed) {
  WantedLevels wanted = PresentLevels(mesh);
  for (size_t i = 0; i < wanted.size(); ++i) {
    const Octant& leaf = mesh.own()[i];
    if (leaf.level > 0 && DrawFor(leaf.Parent(), seed) % 3 > 0) {
      --wanted[i];
    } else if (leaf.level < 2 && DrawFor(leaf, seed + 1) % 5 == 0) {
      ++wanted[i];
    }
  }
  Balance(mesh, wanted);
  return mesh.With(NextLeaves(mesh, wanted));
}

std::unique_ptr<UnstructuredMesh> TurnedBox(int dimension, int count,
                                            int order) {
  Cells cells;
  cells.dimension = dimension;
  cells.order = order;
  cells.names = {"wall", "left", "right"};
  const int side = count * order + 1;
  const auto indices_of = [](int index, int n) {
    return std::array{index % n, index / n % n, index / n / n};
  };
  for (int node = 0; node < Power(side, dimension); ++node) {
    Point x = {};
    for (int axis = 0; axis < dimension; ++axis)
      x[axis] = indices_of(node, side)[axis] / (side - 1.0);
    Point& bent = cells.nodes.emplace_back(x);
    for (int axis = 0; axis < dimension; ++axis)
      bent[axis] += 0.03 * std::sin(2 * std::numbers::pi * x[0] +
                                    (2 + axis) * x[1] + (3 - axis) * x[2]);
  }
  std::mt19937 random(count);
  for (int cell = 0; cell < Power(count, dimension); ++cell) {
    std::array axes = {0, 1, 2};
    std::shuffle(axes.begin(), axes.begin() + dimension, random);
    const auto flips = random();
    for (int node = 0; node < cells.nodes_per_cell(); ++node) {
      int index = 0;
      for (int axis = 0; axis < dimension; ++axis) {
        const int own = indices_of(node, order + 1)[axes[axis]];
        index += Power(side, axis) *
                 (indices_of(cell, count)[axis] * order +
                  ((flips >> axis & 1) != 0 ? order - own : own));
      }
      cells.grids.push_back(index);
    }
    cells.tags.push_back(cell + 1);
  }
  for (int64_t face = 0; face < cells.FaceCount(); ++face) {
    const Corners corners = cells.FaceCorners(face);
    for (int axis = 0; axis < dimension; ++axis) {
      for (const int end : {0, side - 1}) {
        if (std::all_of(
                corners.begin(), corners.begin() + cells.corners_per_face(),
                [&](int64_t node) {
                  return indices_of(static_cast<int>(node), side)[axis] == end;
                }))
          cells.named_faces.push_back({corners, axis > 0   ? 0
                                                : end == 0 ? 1
                                                           : 2});
      }
    }
  }
  return UnstructuredMesh::Create(
             std::move(cells), {.periodic = {{"left", "right"}}, .named = {}})
      .value();
}

}  // namespace nsfr
