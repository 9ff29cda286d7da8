#include "drivers/adapt/first_forest.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/case/mesh_formulas.h"
#include "drivers/case/method.h"
#include "mesh/forest/marks.h"
#include "mesh/support/status.h"
#include "operators/space/levels.h"

namespace nsfr {

namespace {

// In 1D, 2D and 3D, how many levels below an element its descendants are tried.
constexpr std::array kLevelsAhead = {10, 4, 3};

// One entry of mesh.refine.
struct RefinedRegion {
  // Whether the formula is true at the element's centre, or at that of any
  // descendant that the region's last level would split. So a region that is
  // thinner than the mesh's elements is found too.
  bool Meets(const Mesh& mesh, int64_t element) const {
    const int dimension = mesh.dimension();
    const int ahead = std::min(levels - 1 - mesh.RefinementLevel(element),
                               kLevelsAhead[dimension - 1]);
    for (const int count : {1, 1 << ahead}) {
      std::vector<double> centres(count);
      for (int i = 0; i < count; ++i) centres[i] = (2.0 * i + 1) / count - 1;
      const std::vector<double> x = mesh.Coordinates(element, centres);
      for (int i = 0; i < Power(count, dimension); ++i) {
        if (std::abs(where(PointAt(x, dimension, i))[0]) > 0) return true;
      }
      if (ahead == 0) break;
    }
    return false;
  }

  std::function<Point(const Point&)> where;
  int levels;
  bool is_met = false;  // By any element of this rank.
};

std::string WhereField(int index) {
  return absl::StrCat("mesh.refine[", index, "].where");
}

absl::StatusOr<std::vector<RefinedRegion>> RegionsOf(const CaseFile& file) {
  std::vector<RefinedRegion> regions;
  for (const pb::Refine& refine : file.spec.mesh().refine()) {
    const auto where = CompileOfPlace(
        file, {{WhereField(static_cast<int>(regions.size())), refine.where()}});
    NSFR_RETURN_IF_ERROR(where.status());
    regions.push_back({*where, refine.levels()});
  }
  return regions;
}

}  // namespace

ForestMesh NextForest(const RefinedMesh& mesh, Leaves leaves,
                      const Scheme& scheme) {
  ForestMesh next = mesh.With(std::move(leaves));
  if (scheme.levels.empty() || mesh.ranks().size() == 1 || !next->is_balanced())
    return next;
  Team alone(1);
  const Levels levels =
      ChooseLevels(*next, ReferenceElement(scheme), mesh.ranks(), alone);
  return next->With({next->own().begin(), next->own().end()}, [&](int64_t i) {
    return levels.stages[levels.Of(next->first_element() + i)];
  });
}

absl::StatusOr<ForestMesh> FirstForest(
    const Problem& problem, absl::FunctionRef<double(const Mesh&)> bytes_of) {
  const pb::Case& spec = problem.spec();
  const Origin& origin = problem.file.origin;
  const Communicator& ranks = problem.ranks;
  if (!spec.has_adapt() && spec.mesh().refine().empty()) return nullptr;
  const char* field = spec.has_adapt() ? "adapt" : "mesh.refine";
  if (problem.mesh().has_hanging_faces())
    return origin.RefuseField(
        field,
        "needs a conforming mesh, whose elements it splits itself, but this "
        "one has mortars. Make the mesh without them, and give those regions "
        "in mesh.refine");

  absl::StatusOr<std::vector<RefinedRegion>> regions = RegionsOf(problem.file);
  NSFR_RETURN_IF_ERROR(ranks.Agree(regions.status()));
  const double bytes_per_element =
      bytes_of(problem.mesh()) / static_cast<double>(problem.mesh().size());
  const auto check_memory = [&](int64_t elements) {
    const double needed =
        bytes_per_element * static_cast<double>(elements) / ranks.size();
    return ranks.Agree(
        needed <= problem.available_bytes
            ? absl::OkStatus()
            : origin.RefuseField(
                  field,
                  absl::StrFormat(
                      "gives %d elements or more, for which each rank needs "
                      "%.3g GB of memory, but has %.3g GB. Use fewer elements "
                      "or levels, or more machines",
                      elements, needed / 1e9, problem.available_bytes / 1e9)));
  };
  NSFR_RETURN_IF_ERROR(check_memory(problem.mesh().size()));
  ForestMesh mesh = std::make_shared<RefinedMesh>(
      std::make_shared<Roots>(problem.mesh(), problem.scheme.degree),
      ForestSharing{ranks, spec.has_steady() ||
                               ImplicitTableauOf(spec.time()).has_value()},
      UnrefinedLeaves(problem.mesh(), ranks));

  for (int level = 0; level == mesh->finest_level(); ++level) {
    WantedLevels wanted = PresentLevels(*mesh);
    for (size_t i = 0; i < wanted.size(); ++i) {
      if (wanted[i] != level) continue;
      for (RefinedRegion& region : *regions) {
        if (level >= region.levels || (wanted[i] > level && region.is_met) ||
            !region.Meets(*mesh,
                          mesh->first_element() + static_cast<int64_t>(i)))
          continue;
        wanted[i] = static_cast<int8_t>(level + 1);
        region.is_met = true;
      }
    }
    Balance(*mesh, wanted);
    const int64_t splitting = CountMarks(*mesh, wanted).splitting;
    if (splitting == 0) break;
    NSFR_RETURN_IF_ERROR(check_memory(
        mesh->size() + splitting * ((1 << mesh->dimension()) - 1)));
    mesh = mesh->With(NextLeaves(*mesh, wanted));
  }
  for (int i = 0; i < std::ssize(*regions); ++i) {
    if (ranks.Max((*regions)[i].is_met || (*regions)[i].levels == 0 ? 1 : 0) ==
        0)
      return origin.Refuse(
          WhereField(i), "\"" + spec.mesh().refine(i).where() + "\"",
          "is true in no element. Check its coordinates, which are those after "
          "any map and scale, or make the region larger");
  }
  Leaves leaves(mesh->own().begin(), mesh->own().end());
  for (Octant& leaf : leaves) leaf.least_level = leaf.level;
  return NextForest(*mesh, std::move(leaves), problem.scheme);
}

}  // namespace nsfr
