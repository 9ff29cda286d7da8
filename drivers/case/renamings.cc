#include "drivers/case/renamings.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "drivers/case/mesh_formulas.h"
#include "drivers/text/suggest.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

// A part may be off by this share of its area without a warning.
constexpr double kTolerableMisfit = 0.02;

std::string RenameField(int index, const char* field) {
  return absl::StrCat("mesh.rename[", index, "].", field);
}

bool IsPaired(const pb::Mesh& mesh, const std::string& name) {
  return std::ranges::any_of(mesh.periodic(), [&](const pb::Periodic& pair) {
    return pair.from() == name || pair.to() == name;
  });
}

}  // namespace

absl::StatusOr<std::vector<Renaming>> RenamingsOf(const CaseFile& file) {
  std::vector<Renaming> renamings;
  for (const pb::Rename& rename : file.spec.mesh().rename()) {
    const auto where = CompileOfPlace(
        file, {{RenameField(static_cast<int>(renamings.size()), "where"),
                rename.where()}});
    NSFR_RETURN_IF_ERROR(where.status());
    renamings.push_back(
        {rename.from(), rename.to(), [formula = *where](const Point& x) {
           return std::abs(formula(x)[0]) > 0;
         }});
  }
  return renamings;
}

bool PairsRenamedFaces(const pb::Mesh& mesh) {
  return std::ranges::any_of(mesh.rename(), [&](const pb::Rename& rename) {
    return IsPaired(mesh, rename.from()) || IsPaired(mesh, rename.to());
  });
}

absl::Status Rename(const CaseFile& file, std::unique_ptr<Mesh> periodic,
                    const Communicator& ranks, OpenedMesh& opened) {
  const pb::Mesh& source = file.spec.mesh();
  std::vector<std::string> known = opened.mesh->boundary_names();
  absl::StatusOr<std::vector<Renaming>> renamings = RenamingsOf(file);
  NSFR_RETURN_IF_ERROR(ranks.Agree(renamings.status()));
  auto renamed =
      RenamedMesh::Create(std::move(opened.mesh), *std::move(renamings),
                          std::move(periodic), ranks);
  if (!renamed.ok())
    return file.origin.RefuseField(
        "mesh.rename", "does not fit: ", renamed.status().message());

  for (int i = 0; i < source.rename_size(); ++i) {
    const pb::Rename& rename = source.rename(i);
    const auto [faces, area, misplaced] = (*renamed)->effects()[i];
    const bool exists = std::ranges::count(known, rename.from()) > 0;
    known.push_back(rename.to());
    // The faces of a mesh file's pair have been joined already.
    if (!source.has_box() && IsPaired(source, rename.to())) continue;
    if (!exists) {
      known.pop_back();
      return file.origin.Refuse(
          RenameField(i, "from"), "\"" + rename.from() + "\"",
          "the mesh has no such boundary. ", Suggest(rename.from(), known));
    }
    if (faces == 0) {
      return file.origin.Refuse(
          RenameField(i, "where"), "\"" + rename.where() + "\"",
          "is true at the centre of no face of \"", rename.from(),
          "\". Check its coordinates, which are those after any map and scale, "
          "or refine the mesh there");
    }
    if (misplaced <= kTolerableMisfit * area) continue;
    absl::StrAppendFormat(
        &opened.warning,
        "%sthe edge of mesh.rename[%d].where crosses faces, and each face "
        "takes one name. So \"%s\" has the area %.4g, and differs from "
        "the formula's part by %.0f%% of that. Put the edge on a line of the "
        "mesh",
        opened.warning.empty() ? "" : ". Also, ", i, rename.to(), area,
        100 * misplaced / area);
  }
  opened.mesh = *std::move(renamed);
  return absl::OkStatus();
}

}  // namespace nsfr
