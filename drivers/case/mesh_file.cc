#include "drivers/case/mesh_file.h"

#include <algorithm>
#include <fstream>

#include "absl/strings/match.h"
#include "absl/strings/str_join.h"
#include "drivers/text/encoding.h"
#include "mesh/converted/paged_mesh.h"
#include "mesh/converted/saved_cells.h"
#include "mesh/formats/abaqus.h"
#include "mesh/formats/cgns.h"
#include "mesh/formats/format.h"
#include "mesh/formats/gmsh/reader.h"
#include "mesh/formats/hopr.h"
#include "mesh/formats/neutral_map.h"
#include "mesh/formats/plot3d_binary.h"
#include "mesh/formats/plot3d_text.h"
#include "mesh/formats/su2.h"
#include "mesh/structured/agglomeration.h"
#include "mesh/structured/block_cells.h"
#include "mesh/support/status.h"
#include "mesh/unstructured/to_cells.h"

namespace nsfr {

namespace {

// Reading a mesh takes up to this many bytes for each byte of its file.
constexpr int kReadingFactor = 12;

absl::Status InFile(const Path& path, const absl::Status& status) {
  return status.ok() ? status
                     : BadInput(path.string(), ": ",
                                ToUtf8(std::string(status.message())));
}

// A pipe can be read only once, so it must hold text.
absl::StatusOr<std::optional<MeshFormat>> BinaryFormatOf(const Path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  std::string head(1 << 14, '\0');
  std::ifstream stream(path, std::ios::binary);
  head.resize(stream.read(head.data(), std::ssize(head)).gcount());
  return FindBinaryFormat(head, path);
}

// Names the boundaries of a Plot3D grid, and joins its blocks.
absl::StatusOr<MixedCells> MapPlot3d(absl::StatusOr<BlockGrid> grid,
                                     const MeshPlan& plan, int64_t max_bytes) {
  if (!grid.ok() || plan.neutral_map.empty()) return JoinBlocks(grid);
  absl::StatusOr<std::string> text =
      ReadFile(plan.neutral_map, max_bytes / kReadingFactor);
  if (!text.ok())
    return BadInput("mesh.file.neutral_map = ", text.status().message());
  text = DecodeText(*std::move(text));
  const absl::Status read =
      text.ok() ? ReadNeutralMap(*text, *grid) : text.status();
  if (read.ok()) return JoinBlocks(grid);
  return BadInput("in its neutral map ", plan.neutral_map, ", ",
                  read.message());
}

// A converted grid has the names that it was converted with.
absl::Status CheckNeutralMap(MeshFormat format, const MeshPlan& plan) {
  if (plan.neutral_map.empty() || format == MeshFormat::kPlot3d ||
      format == MeshFormat::kConverted)
    return absl::OkStatus();
  return BadInput(
      "mesh.file.neutral_map is for a Plot3D grid, and this is none. Leave it "
      "out");
}

absl::StatusOr<MixedCells> ReadText(std::string bytes, const MeshPlan& plan,
                                    int64_t max_bytes) {
  // A binary file of Gmsh marks its byte order with the integer 1.
  const absl::string_view start = absl::string_view(bytes).substr(0, 64);
  if (absl::StartsWith(start, "$") &&
      absl::StrContains(start, absl::string_view("\0\0\0", 3)) &&
      start[1] != '\0') {
    NSFR_RETURN_IF_ERROR(CheckNeutralMap(MeshFormat::kGmsh, plan));
    return ReadGmsh(bytes, plan.named);
  }
  const absl::StatusOr<std::string> text = DecodeText(std::move(bytes));
  if (!text.ok()) return UnknownFormat();
  const absl::StatusOr<MeshFormat> format = FindTextFormat(*text);
  NSFR_RETURN_IF_ERROR(format.status());
  NSFR_RETURN_IF_ERROR(CheckNeutralMap(*format, plan));
  if (*format == MeshFormat::kPlot3d)
    return MapPlot3d(ReadPlot3dText(*text, max_bytes), plan, max_bytes);
  if (*format == MeshFormat::kGmsh) return ReadGmsh(*text, plan.named);
  return *format == MeshFormat::kSu2 ? ReadSu2(*text) : ReadAbaqus(*text);
}

absl::StatusOr<Cells> ReadBinary(const Path& path, MeshFormat format,
                                 const MeshPlan& plan, int64_t max_bytes) {
  const int64_t limit = max_bytes / kReadingFactor;
  NSFR_RETURN_IF_ERROR(CheckNeutralMap(format, plan));
  if (format == MeshFormat::kCgns)
    return ToCells(ReadCgns(LoadCgns(path, limit), plan.named, max_bytes),
                   max_bytes);
  if (format == MeshFormat::kHopr)
    return ToCells(ReadHopr(LoadHopr(path, limit)), max_bytes);
  Hdf5Reader in(path, limit);
  const absl::StatusOr<ConvertedHeader> header = ConvertedHeader::Read(in);
  NSFR_RETURN_IF_ERROR(header.status());
  return RestoreCells(*header, in);
}

}  // namespace

std::string WarningOf(const Path& path,
                      absl::Span<const std::string> warnings) {
  if (warnings.empty()) return "";
  return absl::StrCat(path.string(), ": ",
                      ToUtf8(absl::StrJoin(warnings, ". Also, ")));
}

absl::StatusOr<Cells> ReadCells(const Path& path, const MeshPlan& plan,
                                int64_t max_bytes) {
  const absl::StatusOr<std::optional<MeshFormat>> binary = BinaryFormatOf(path);
  NSFR_RETURN_IF_ERROR(InFile(path, binary.status()));
  absl::StatusOr<Cells> cells;
  if (*binary && **binary != MeshFormat::kPlot3d) {
    cells = ReadBinary(path, **binary, plan, max_bytes);
  } else {
    absl::StatusOr<std::string> bytes =
        ReadFile(path, max_bytes / kReadingFactor);
    NSFR_RETURN_IF_ERROR(bytes.status());
    cells = ToCells(*binary ? MapPlot3d(ReadPlot3dBinary(*bytes, max_bytes),
                                        plan, max_bytes)
                            : ReadText(*std::move(bytes), plan, max_bytes),
                    max_bytes);
  }
  NSFR_RETURN_IF_ERROR(InFile(path, cells.status()));
  for (std::string& name : cells->names) name = ToUtf8(name);
  return cells;
}

absl::StatusOr<OpenedMesh> OpenMesh(const Path& path, const MeshPlan& plan,
                                    int64_t max_bytes,
                                    const Communicator& ranks) {
  std::vector<std::string> warnings;
  if (BinaryFormatOf(path).value_or(std::nullopt) == MeshFormat::kConverted) {
    Hdf5Reader in(path, max_bytes);
    const absl::StatusOr<ConvertedHeader> header = ConvertedHeader::Read(in);
    NSFR_RETURN_IF_ERROR(InFile(path, header.status()));
    if (header->Serves(plan)) {
      absl::StatusOr<std::unique_ptr<Mesh>> mesh =
          OpenPagedMesh(path, *header, ranks);
      NSFR_RETURN_IF_ERROR(InFile(path, mesh.status()));
      return OpenedMesh{*std::move(mesh), header->split, "", header->blocks};
    }
    if (ranks.size() > 1)
      warnings.emplace_back(
          "every rank reads the whole of it, since the case scales, names or "
          "pairs its faces, or agglomerates its cells, in another way than "
          "when it was converted. "
          "Convert it with nsfr mesh CASE OUT.h5");
  }
  absl::StatusOr<Cells> cells = ReadCells(path, plan, max_bytes);
  NSFR_RETURN_IF_ERROR(cells.status());
  const std::string split = cells->split;
  const std::string blocks = DescribeBlocks(*cells);
  absl::StatusOr<std::unique_ptr<UnstructuredMesh>> mesh =
      UnstructuredMesh::Create(Agglomerate(std::move(cells), plan), plan);
  NSFR_RETURN_IF_ERROR(InFile(path, mesh.status()));
  std::ranges::copy((*mesh)->warnings(), std::back_inserter(warnings));
  return OpenedMesh{*std::move(mesh), split, WarningOf(path, warnings), blocks};
}

}  // namespace nsfr
