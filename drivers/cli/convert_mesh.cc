#include "drivers/cli/convert_mesh.h"

#include <cstdio>

#include "absl/strings/str_format.h"
#include "drivers/case/domain.h"
#include "drivers/case/mesh_file.h"
#include "drivers/case/mesh_source.h"
#include "drivers/machine/machine.h"
#include "drivers/text/suggest.h"
#include "mesh/converted/writer.h"
#include "mesh/formats/format.h"
#include "mesh/formats/hdf5_file.h"
#include "mesh/structured/agglomeration.h"
#include "mesh/structured/block_cells.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

struct Source {
  Path path;
  MeshPlan plan;
};

absl::StatusOr<Source> SourceOf(const Path& input,
                                absl::Span<const std::string> overrides) {
  const Path kind = input.extension();
  if (kind != ".textproto" && kind != ".txtpb" && kind != ".pbtxt" &&
      kind != ".json") {
    if (overrides.empty()) return Source{input, {}};
    return BadInput(
        "\"", overrides[0], "\" would override a case, but ", input.string(),
        " is taken for a mesh. A case's name ends with .textproto or .json");
  }
  const absl::StatusOr<CaseFile> file = ReadCase(input, overrides);
  NSFR_RETURN_IF_ERROR(file.status());
  if (file->spec.mesh().has_box())
    return file->origin.RefuseField(
        "mesh.box", "needs no converting: each rank makes only its own part");
  const absl::StatusOr<MeshPlan> plan = PlanOf(*file);
  NSFR_RETURN_IF_ERROR(plan.status());
  return Source{MeshPath(file->spec.mesh()), *plan};
}

// A converted mesh is replaced, and any other file only on request.
absl::Status CheckReplaceable(const Path& source, const Path& output,
                              bool overwrite) {
  std::error_code ignored;
  if (!std::filesystem::exists(output, ignored)) return absl::OkStatus();
  if (!std::filesystem::is_regular_file(output, ignored))
    return BadInput(output.string(), " is not a file");
  if (Hdf5Reader(output, 0).Has(kConvertedMark)) return absl::OkStatus();
  if (std::filesystem::equivalent(source, output, ignored))
    return BadInput(output.string(),
                    " is the mesh itself. Give the converted one another name");
  if (overwrite) return absl::OkStatus();
  return BadInput(output.string(),
                  " exists, and is not a converted mesh. Give another name, or "
                  "--overwrite");
}

}  // namespace

absl::StatusOr<std::string> ConvertMesh(const Path& input, const Path& output,
                                        absl::Span<const std::string> overrides,
                                        bool overwrite) {
  const absl::StatusOr<Source> source = SourceOf(input, overrides);
  NSFR_RETURN_IF_ERROR(source.status());
  NSFR_RETURN_IF_ERROR(CheckReplaceable(source->path, output, overwrite));
  const Communicator alone;
  const absl::StatusOr<Cells> cells = ReadCells(
      source->path, source->plan, static_cast<int64_t>(AvailableBytes(alone)));
  NSFR_RETURN_IF_ERROR(cells.status());
  if (!cells->mortars.empty())
    return BadInput(source->path.string(),
                    " has mortars, which a converted mesh cannot hold. Give "
                    "the case that file itself");
  const auto made =
      UnstructuredMesh::Create(Agglomerate(cells, source->plan), source->plan);
  if (!made.ok())
    return BadInput(source->path.string(), ": ", made.status().message());
  const UnstructuredMesh& mesh = **made;
  NSFR_RETURN_IF_ERROR(ReplaceFile(
      alone, output,
      [&](const Path& partial) -> absl::StatusOr<int64_t> {
        if (!WriteConverted(*cells, source->plan, mesh, partial))
          return CannotWrite(output);
        return 0;
      },
      [](const File& /*file*/, int64_t /*offset*/) {
        return absl::OkStatus();
      }));
  // A converted mesh does not keep these.
  const std::string warning = WarningOf(source->path, mesh.warnings());
  if (!warning.empty()) std::fprintf(stderr, "warning: %s\n", warning.c_str());
  return absl::StrFormat(
      "wrote %s\nsize        %d elements in %dD, of order %d\n%s%sboundaries  "
      "%s\n",
      output.string(), mesh.size(), mesh.dimension(), mesh.order(),
      SplitLine(cells->split), BlocksLine(DescribeBlocks(*cells)),
      QuotedList(mesh.boundary_names()));
}

}  // namespace nsfr
