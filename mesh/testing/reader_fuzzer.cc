// libFuzzer target for the mesh reader that NSFR_FUZZ names; tools/fuzz runs
// it. A reader of text gets the input as its file. For the others it is a list
// of changes to a sample.
#include <fuzzer/FuzzedDataProvider.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <numeric>

#include "mesh/converted/paged_mesh.h"
#include "mesh/converted/saved_cells.h"
#include "mesh/converted/writer.h"
#include "mesh/formats/abaqus.h"
#include "mesh/formats/cgns.h"
#include "mesh/formats/format.h"
#include "mesh/formats/gmsh/reader.h"
#include "mesh/formats/neutral_map.h"
#include "mesh/formats/plot3d_binary.h"
#include "mesh/formats/plot3d_text.h"
#include "mesh/formats/su2.h"
#include "mesh/structured/agglomeration.h"
#include "mesh/structured/block_cells.h"
#include "mesh/support/status.h"
#include "mesh/testing/block_samples.h"
#include "mesh/testing/samples.h"
#include "mesh/unstructured/to_cells.h"

namespace nsfr {
namespace {

// What is accepted must be whole: every face has a boundary or a mutual link.
void RequireWhole(const absl::StatusOr<std::unique_ptr<Mesh>>& read) {
  if (!read.ok()) return;
  const Mesh& mesh = **read;
  for (int64_t element = 0; element < mesh.size(); ++element) {
    mesh.CartesianWidths(element);
    mesh.Coordinates(element, {-1.0, 1.0});
    for (int face = 0; face < 2 * mesh.dimension(); ++face) {
      const FaceLink link = mesh.Link(element, face);
      if (link.is_boundary()
              ? link.boundary >= std::ssize(mesh.boundary_names())
              : (link.part < 0
                     ? mesh.Link(link.element, link.face)
                     : mesh.LinkToPart(link.element, link.face, link.part))
                        .element != element) {
        std::abort();
      }
    }
  }
}

template <class Number>
void Change(FuzzedDataProvider& input, std::vector<Number>& values) {
  const size_t at = input.ConsumeIntegralInRange<size_t>(0, values.size());
  Number value = input.ConsumeIntegralInRange(-8, 247);
  const int kind = input.ConsumeIntegralInRange(0, 7);
  if (kind == 0) input.ConsumeData(&value, sizeof value);
  values.resize(kind == 1 ? at : std::max(at + 1, values.size()));
  if (kind != 1) values[at] = value;
}

void Change(FuzzedDataProvider& input, HoprFile& file) {
  const int kind = input.ConsumeIntegralInRange(0, 7);
  if (kind == 0) {
    file.order = input.ConsumeIntegralInRange(0, 17);
    file.lobatto_nodes = input.ConsumeBool();
  } else if (kind == 1) {
    Change(input, file.coordinates);
  } else {
    Change(input,
           *input.PickValueInArray({&file.element_info, &file.side_info,
                                    &file.node_ids, &file.boundary_types}));
  }
}

void Change(FuzzedDataProvider& input, CgnsNode& node) {
  const size_t child =
      input.ConsumeIntegralInRange<size_t>(0, node.children.size() + 1);
  if (child < node.children.size()) {
    Change(input, node.children[child]);
  } else if (!node.integers.empty()) {
    Change(input, node.integers);
  } else if (!node.reals.empty()) {
    Change(input, node.reals);
  } else if (child == node.children.size()) {
    node.text = input.ConsumeRandomLengthString(16);
  } else {
    std::ranges::reverse(node.children);
    if (!node.children.empty()) node.children.pop_back();
  }
}

template <class File>
File Changed(FuzzedDataProvider input, File file) {
  while (input.remaining_bytes() > 0) Change(input, file);
  return file;
}

void TryConverted(FuzzedDataProvider input) {
  const std::string path = std::filesystem::temp_directory_path() /
                           ("nsfr_fuzz_" + std::to_string(getpid()));
  MeshPlan plan;
  plan.agglomerate = input.ConsumeIntegralInRange(1, 2);
  const Cells cells =
      ToCells(plan.agglomerate == 1 ? ReadHopr(HoprSample())
                                    : JoinBlocks(BlockGrid{{CGridBlock()}}),
              1 << 20)
          .value();
  if (!WriteConverted(
          cells, plan,
          *UnstructuredMesh::Create(Agglomerate(cells, plan)).value(), path))
    std::abort();
  const auto length = static_cast<int64_t>(std::filesystem::file_size(path));
  {
    std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
    while (input.remaining_bytes() > 2)
      file.seekp(input.ConsumeIntegralInRange<int64_t>(0, length - 1))
          .put(input.ConsumeIntegral<char>());
  }
  if (input.remaining_bytes() == 2)
    std::filesystem::resize_file(
        path, input.ConsumeIntegralInRange<int64_t>(0, length));
  Hdf5Reader in(path, 1 << 20);
  if (const auto header = ConvertedHeader::Read(in); header.ok()) {
    RequireWhole(OpenPagedMesh(path, *header, {}));
    RequireWhole(
        UnstructuredMesh::Create(Agglomerate(RestoreCells(*header, in), plan)));
  }
  std::filesystem::remove(path);
}

// Agglomeration is slow under the sanitizers, so only some inputs get it.
void TryBlocks(const absl::StatusOr<MixedCells>& cells,
               absl::string_view input) {
  const size_t choice = std::accumulate(input.begin(), input.end(), size_t{0});
  MeshPlan plan;
  if (choice % 5 == 0) plan.named = {"j_lower_cut", "untagged"};
  if (choice % 4 == 0) plan.agglomerate = 2 + static_cast<int>(choice % 3);
  RequireWhole(MeshOf(cells, plan));
}

absl::StatusOr<BlockGrid> MappedCGrid(absl::string_view map) {
  BlockGrid grid = {{CGridBlock()}};
  NSFR_RETURN_IF_ERROR(ReadNeutralMap(map, grid));
  return grid;
}

void Try(const std::string& format, const uint8_t* data, size_t size) {
  const absl::string_view text(reinterpret_cast<const char*>(data), size);
  FindTextFormat(text).IgnoreError();
  FindBinaryFormat(text, "").IgnoreError();
  MeshPlan plan;
  if (size % 4 == 0) plan = {{{"left", "right"}}, {"left", "right"}};
  if (format == "gmsh")
    return RequireWhole(MeshOf(ReadGmsh(text, plan.named), plan));
  if (format == "su2") return RequireWhole(MeshOf(ReadSu2(text), plan));
  if (format == "abaqus") return RequireWhole(MeshOf(ReadAbaqus(text), plan));
  if (format == "hopr")
    return RequireWhole(MeshOf(ReadHopr(Changed({data, size}, HoprSample()))));
  if (format == "cgns")
    return RequireWhole(MeshOf(ReadCgns(Changed({data, size}, CgnsSample()))));
  constexpr int64_t kMaxBytes = 1 << 20;
  if (format == "structured_cgns")
    return TryBlocks(ReadCgns(Changed({data, size}, StructuredCgnsSample())),
                     text);
  if (format == "plot3d")
    return TryBlocks(JoinBlocks(ReadPlot3dText(text, kMaxBytes)), text);
  if (format == "binary_plot3d")
    return TryBlocks(JoinBlocks(ReadPlot3dBinary(text, kMaxBytes)), text);
  if (format == "neutral_map")
    return TryBlocks(JoinBlocks(MappedCGrid(text)), text);
  if (format == "converted") return TryConverted({data, size});
  std::abort();
}

}  // namespace
}  // namespace nsfr

// HDF5 1.10 drops some memory of its own when a checksum fails.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" const char* __lsan_default_suppressions() { return "leak:libhdf5"; }

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const char* format = std::getenv("NSFR_FUZZ");
  nsfr::Try(format == nullptr ? "gmsh" : format, data, size);
  return 0;
}
