#include "drivers/case/domain.h"

#include <algorithm>

#include "absl/algorithm/container.h"
#include "drivers/case/box_map.h"
#include "drivers/case/mesh_source.h"
#include "drivers/case/renamings.h"
#include "drivers/text/suggest.h"
#include "mesh/box.h"
#include "mesh/wrappers/axisymmetric_mesh.h"

namespace nsfr {

namespace {

using Names = std::vector<std::string>;

Names NamesWithConditions(const pb::Case& spec) {
  Names names;
  for (const pb::Boundary& boundary : spec.boundary()) {
    names.insert(names.end(), boundary.name().begin(), boundary.name().end());
  }
  return names;
}

double Scale(const pb::Case& spec) {
  return spec.mesh().has_scale() ? spec.mesh().scale() : 1;
}

Names BoxSides(const pb::Box& box) {
  Names sides(2 * box.lower_size());
  for (int face = 0; face < std::ssize(sides); ++face)
    sides[face] = BoxSideName(face);
  return sides;
}

Names WithRenamedBoundaries(const pb::Case& spec, Names names) {
  for (const pb::Rename& rename : spec.mesh().rename())
    names.push_back(rename.from());
  return names;
}

// An axis is periodic unless one of its sides is among the `named`.
absl::StatusOr<std::unique_ptr<Mesh>> MakeBox(const CaseFile& file,
                                              const Names& named) {
  const pb::Box& box = file.spec.mesh().box();
  BoxShape shape = {.dimension = box.lower_size(), .warp = box.warp()};
  const double scale = box.map().empty() ? Scale(file.spec) : 1;
  for (int axis = 0; axis < shape.dimension; ++axis) {
    shape.lower[axis] = scale * box.lower(axis);
    shape.upper[axis] = scale * box.upper(axis);
    shape.elements[axis] = box.elements(axis);
    shape.periodic[axis] =
        !absl::c_linear_search(named, BoxSideName(2 * axis)) &&
        !absl::c_linear_search(named, BoxSideName(2 * axis + 1));
  }
  const Names sides = BoxSides(box);
  for (const pb::Periodic& pair : file.spec.mesh().periodic()) {
    if (absl::c_linear_search(sides, pair.from()) &&
        absl::c_linear_search(sides, pair.to()) &&
        pair.from()[0] == pair.to()[0]) {
      continue;
    }
    return file.origin.Refuse("mesh.periodic", pair.from() + ", " + pair.to(),
                              "a box pairs only opposite sides, of ",
                              QuotedList(sides));
  }
  if (box.map().empty()) return std::make_unique<Box>(shape);
  const absl::StatusOr<std::vector<Renaming>> renamings = RenamingsOf(file);
  NSFR_RETURN_IF_ERROR(renamings.status());
  return MakeMappedBox(file, shape, Scale(file.spec),
                       [&](const std::string& side, const Point& x) {
                         return Renamed(*renamings, side, x) == side;
                       });
}

absl::StatusOr<OpenedMesh> MakeMesh(const CaseFile& file, int64_t max_bytes,
                                    const Communicator& ranks) {
  const pb::Mesh& source = file.spec.mesh();
  if (source.has_box()) {
    absl::StatusOr<std::unique_ptr<Mesh>> box = MakeBox(
        file, WithRenamedBoundaries(file.spec, NamesWithConditions(file.spec)));
    NSFR_RETURN_IF_ERROR(box.status());
    return OpenedMesh{*std::move(box)};
  }
  const absl::StatusOr<MeshPlan> plan = PlanOf(file);
  NSFR_RETURN_IF_ERROR(plan.status());
  absl::StatusOr<OpenedMesh> opened =
      OpenMesh(MeshPath(source), *plan, max_bytes, ranks);
  if (std::error_code ignored; opened.ok() || std::filesystem::is_regular_file(
                                                  MeshPath(source), ignored))
    return opened;
  return file.origin.RefuseField(MeshPathField(source), "= ",
                                 opened.status().message());
}

// Applies mesh.rename and mesh.axisymmetric.
absl::Status Reshape(const CaseFile& file, const Communicator& ranks,
                     OpenedMesh& opened) {
  const pb::Mesh& source = file.spec.mesh();
  if (source.axisymmetric()) {
    if (const int dimension = opened.mesh->dimension(); dimension != 2)
      return file.origin.Refuse("mesh.axisymmetric", "true",
                                "needs a 2D mesh, and this one is ", dimension,
                                "D");
    opened.mesh = std::make_unique<AxisymmetricMesh>(std::move(opened.mesh));
  }
  if (!source.rename().empty()) {
    absl::StatusOr<std::unique_ptr<Mesh>> periodic = nullptr;
    if (source.has_box())
      periodic = MakeBox(file, NamesWithConditions(file.spec));
    NSFR_RETURN_IF_ERROR(periodic.status());
    NSFR_RETURN_IF_ERROR(Rename(file, *std::move(periodic), ranks, opened));
  }
  if (!source.axisymmetric()) return absl::OkStatus();
  const absl::Status radii = CheckRadii(*opened.mesh, ranks);
  return radii.ok()
             ? radii
             : file.origin.Refuse("mesh.axisymmetric", "true", radii.message());
}

}  // namespace

absl::StatusOr<MeshPlan> PlanOf(const CaseFile& file) {
  const pb::Case& spec = file.spec;
  MeshPlan plan = {
      .periodic = {},
      .named = WithRenamedBoundaries(spec, NamesWithConditions(spec)),
      .scale = Scale(spec),
      .axisymmetric = spec.mesh().axisymmetric(),
      .agglomerate = std::max(spec.mesh().file().agglomerate(), 1),
      .neutral_map = spec.mesh().file().neutral_map()};
  if (spec.mesh().has_periodic_tolerance())
    plan.periodic_tolerance = spec.mesh().periodic_tolerance();
  for (const pb::Periodic& pair : spec.mesh().periodic()) {
    plan.periodic.push_back({pair.from(), pair.to()});
    plan.named.insert(plan.named.end(), {pair.from(), pair.to()});
  }
  for (const pb::Boundary& boundary : spec.boundary()) {
    if (boundary.has_far_field())
      absl::c_copy(boundary.name(), std::back_inserter(plan.far_fields));
  }
  if (spec.mesh().rename().empty()) return plan;
  const absl::StatusOr<std::vector<Renaming>> renamings = RenamingsOf(file);
  NSFR_RETURN_IF_ERROR(renamings.status());
  plan.final_name = [all = *renamings](const std::string& name,
                                       const Point& centre) {
    return Renamed(all, name, centre);
  };
  if (PairsRenamedFaces(spec.mesh())) plan.renamed = plan.final_name;
  const Names with_conditions = NamesWithConditions(spec);
  for (const pb::Rename& rename : spec.mesh().rename()) {
    if (rename.from().ends_with(kCutSuffix) &&
        !absl::c_linear_search(with_conditions, rename.from()))
      plan.renamed_cuts.push_back(rename.from());
  }
  return plan;
}

absl::StatusOr<Domain> MakeDomain(const CaseFile& file, int64_t max_bytes,
                                  const Communicator& ranks) {
  const pb::Case& spec = file.spec;
  absl::StatusOr<OpenedMesh> opened = MakeMesh(file, max_bytes, ranks);
  NSFR_RETURN_IF_ERROR(ranks.Agree(opened.status()));
  NSFR_RETURN_IF_ERROR(Reshape(file, ranks, *opened));
  const Names& names = opened->mesh->boundary_names();
  const Names known = spec.mesh().has_box() && spec.mesh().rename().empty()
                          ? BoxSides(spec.mesh().box())
                          : names;
  // What the reader doubts is often why a name is missing or left over.
  const std::string note =
      opened->warning.empty() ? "" : ". Note that in " + opened->warning;
  std::vector<int> conditions(names.size(), -1);
  for (int i = 0; i < spec.boundary_size(); ++i) {
    for (const std::string& name : spec.boundary(i).name()) {
      const auto found = std::find(names.begin(), names.end(), name);
      if (found == names.end()) {
        const std::string hint = Suggest(name, known);
        return file.origin.Refuse(
            absl::StrCat("boundary[", i, "].name"), "\"" + name + "\"",
            std::ranges::count(spec.mesh().rename(), name, &pb::Rename::from) >
                    0
                ? "mesh.rename has taken all its faces. "
                : "the mesh has no such boundary. ",
            hint.ends_with('?') ? hint + " " : "",
            "Apart from periodic and interior faces, it has ",
            QuotedList(known), note);
      }
      conditions[found - names.begin()] = i;
    }
  }
  Names missing;
  for (size_t i = 0; i < names.size(); ++i) {
    if (conditions[i] < 0) missing.push_back(names[i]);
  }
  if (!missing.empty()) {
    return file.origin.RefuseField(
        "boundary", "has no condition for ", QuotedList(missing),
        ". The mesh's boundaries are ", QuotedList(names), note);
  }
  return Domain{*std::move(opened), conditions};
}

}  // namespace nsfr
