#include "mesh/formats/format.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <filesystem>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "mesh/formats/hdf5_file.h"
#include "mesh/formats/line_reader.h"
#include "mesh/formats/plot3d_binary.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

absl::Status NotRead(absl::string_view what, absl::string_view remedy) {
  return BadInput("this is ", what, ", which is not read. ", remedy);
}

absl::Status Exodus() {
  return NotRead("an Exodus mesh or another netCDF file",
                 "Export it from Cubit as CGNS or Abaqus, or convert it with "
                 "meshio convert IN.exo OUT.inp");
}

absl::Status Ugrid(absl::string_view kind) {
  return NotRead(absl::StrCat("a ", kind, " UGRID mesh, by its first numbers"),
                 "Export it as CGNS, or convert it with meshio convert "
                 "IN.ugrid OUT.inp, which leaves all its boundaries untagged");
}

absl::StatusOr<std::optional<MeshFormat>> FindHdf5Format(
    const std::string& path) {
  const Hdf5Reader file(path, 0);
  NSFR_RETURN_IF_ERROR(file.status());
  if (file.Has(kConvertedMark)) return MeshFormat::kConverted;
  if (file.Has("ElemInfo")) return MeshFormat::kHopr;
  if (file.Has("CGNSLibraryVersion") || file.Has(" format"))
    return MeshFormat::kCgns;
  if (file.Has("connect1") || file.Has("eb_prop1")) return Exodus();
  if (file.Has("state_hash"))
    return BadInput(
        "this is a checkpoint, not a mesh. Start from it with "
        "initial.checkpoint");
  if (file.Has("mesh_uuid") || file.Has("mesh-uuid"))
    return NotRead("a mesh that PyFR has imported",
                   "Use the Gmsh file that it came from");
  return NotRead("an HDF5 file of neither HOPR, CGNS nor nsfr mesh",
                 "Export the mesh in one of the first two");
}

// Even a damaged Plot3D grid starts with its number of blocks or its sizes,
// perhaps in a Fortran record, in either byte order. Text, even in UTF-32, has
// no such small numbers first.
bool StartsAsBinaryPlot3d(absl::string_view head) {
  std::array<uint32_t, 2> numbers = {};
  if (head.size() < sizeof numbers) return false;
  std::memcpy(numbers.data(), head.data(), sizeof numbers);
  for (int order = 0; order < 2; ++order) {
    const bool small = std::ranges::all_of(
        numbers, [](uint32_t n) { return n > 0 && n < 1 << 15; });
    if (small && head.substr(0, 512).find_first_of("\x80\xbf\xc0\xf0") !=
                     absl::string_view::npos)
      return true;
    if (small && numbers[0] < '\t') return true;
    for (uint32_t& number : numbers) number = __builtin_bswap32(number);
  }
  return false;
}

// UGRID starts with seven counts, perhaps in a Fortran record, in either byte
// order. They must account for most of the file's length.
template <class Whole>
bool IsBinaryUgrid(absl::string_view head, double file_bytes) {
  // For a triangle, a quadrilateral and each solid. A face also has a tag.
  constexpr std::array kWholesOfElement = {4, 5, 4, 5, 6, 8};
  for (const size_t start : {0, 4}) {
    if (head.size() < start + 7 * sizeof(Whole)) return false;
    for (const bool swapped : {false, true}) {
      const auto count = [&](size_t i) {
        std::array<char, sizeof(Whole)> bytes = {};
        head.copy(bytes.data(), bytes.size(), start + i * bytes.size());
        if (swapped) std::ranges::reverse(bytes);
        return static_cast<double>(std::bit_cast<Whole>(bytes));
      };
      double least = 7 * sizeof(Whole) + 3 * sizeof(float) * count(0);
      for (size_t i = 0; i < kWholesOfElement.size(); ++i)
        least += count(1 + i) * kWholesOfElement[i] * sizeof(Whole);
      if (count(0) >= 4 && count(3) + count(4) + count(5) + count(6) > 0 &&
          least <= file_bytes && file_bytes <= 2 * least)
        return true;
    }
  }
  return false;
}

// Fortran may write two equal numbers as 2*17.
bool IsWholeNumbers(absl::string_view line) {
  return line.find_first_not_of("0123456789*, \t") == absl::string_view::npos;
}

// HORSES3D reads HOHQMesh's ISM format with no heading: the counts of nodes and
// of elements and the order, a line for each node, and then for each element a
// line of corners and a line of flags. `in` is at the first line.
bool IsHorsesMesh(LineReader in) {
  const Words counts = in.Split(in.line(), 3);
  for (int64_t nodes = in.Integer(counts[0]); nodes > 0 && in.Next(); --nodes) {
  }
  if (counts.size() != 3 || !in.Next() || !IsWholeNumbers(in.line()))
    return false;
  const size_t corners = in.Split(in.line(), 0).size();
  in.Next();
  return (corners == 4 || corners == 8) &&
         in.Split(in.line(), 0).size() == 2 + corners / 2 &&
         in.line().find_first_not_of("01 \t") == absl::string_view::npos;
}

// Identifies a text that starts with whole numbers. `in` is at that line.
absl::StatusOr<MeshFormat> StartsWithCounts(LineReader in) {
  if (IsHorsesMesh(in))
    return NotRead(
        "a mesh of HORSES3D, in the ISM format of HOHQMesh or SpecMesh",
        "Run HOHQMesh with mesh file format = ABAQUS, or use the "
        "Gmsh or HOPR file of the same mesh");
  // Seven numbers of Plot3D are the sizes of two or three blocks.
  const Words counts = in.Split(in.line(), 0);
  if (counts.size() == 7 && in.Integer(counts[0]) >= 4) return Ugrid("text");
  return MeshFormat::kPlot3d;
}

}  // namespace

absl::StatusOr<std::optional<MeshFormat>> FindBinaryFormat(
    absl::string_view head, const std::string& path) {
  // HDF5 allows a block of the user's own before its signature.
  for (size_t at = 0; at < head.size(); at = std::max<size_t>(512, 2 * at)) {
    if (absl::StartsWith(head.substr(at), "\x89HDF"))
      return FindHdf5Format(path);
  }
  if (absl::StrContains(head.substr(0, 32), "ADF Database"))
    return MeshFormat::kCgns;
  for (const char* start : {"CDF\1", "CDF\2", "CDF\5"}) {
    if (absl::StartsWith(head, start)) return Exodus();
  }
  for (const auto& [start, format, command] :
       {std::array{"\x1f\x8b", "gzip", "gunzip"},
        {"BZh", "bzip2", "bunzip2"},
        {"\xfd"
         "7zXZ",
         "xz", "unxz"},
        {"\x28\xb5\x2f\xfd", "zstd", "unzstd"},
        {"PK\3\4", "zip", "unzip"}}) {
    if (absl::StartsWith(head, start))
      return BadInput("this file is compressed with ", format,
                      ". Unpack it with ", command);
  }
  if (absl::StartsWith(head, "#v00"))
    return NotRead("a mesh of Nek5000",
                   "Use the Gmsh or CGNS file that it came from");
  if (absl::StartsWith(head, "# vtk") ||
      absl::StrContains(head.substr(0, 256), "<VTKFile"))
    return NotRead("a VTK file", "Convert it with meshio convert IN OUT.inp");
  std::error_code unknown;
  const uintmax_t size = std::filesystem::file_size(path, unknown);
  const auto bytes = static_cast<double>(unknown ? head.size() : size);
  if (FitsPlot3dBinary(head, bytes)) return MeshFormat::kPlot3d;
  if (IsBinaryUgrid<uint32_t>(head, bytes) ||
      IsBinaryUgrid<uint64_t>(head, bytes))
    return Ugrid("binary");
  if (StartsAsBinaryPlot3d(head)) return MeshFormat::kPlot3d;
  return std::nullopt;
}

absl::StatusOr<MeshFormat> FindTextFormat(absl::string_view text) {
  LineReader in(text);
  while (in.Next() && in.line()[0] == '%') {
  }
  const absl::string_view first = in.line();
  if (first.empty()) return BadInput("the file is empty");
  if (first[0] == '*') return MeshFormat::kAbaqus;
  for (const char* keyword : {"NDIME", "NZONE", "IZONE", "NELEM", "NPOIN"}) {
    if (absl::StartsWith(first, keyword)) return MeshFormat::kSu2;
  }
  if (absl::StartsWith(first, "$NOD"))
    return NotRead(
        "Gmsh's format 1",
        "Convert it with gmsh IN.msh -save -format msh41 -o OUT.msh");
  if (first[0] == '$') return MeshFormat::kGmsh;
  if (absl::StartsWith(first, "ISM"))
    return NotRead("HOHQMesh's ISM format",
                   "Run HOHQMesh with mesh file format = ABAQUS");
  if (first[0] == '(') return NotRead("a mesh of Fluent", "Export it as CGNS");
  if (IsWholeNumbers(first)) return StartsWithCounts(in);
  return UnknownFormat();
}

absl::Status UnknownFormat() {
  return BadInput(
      "this is not a Gmsh mesh, nor one of CGNS, HOPR, SU2, Abaqus, Plot3D or "
      "nsfr mesh. Make one from a .geo file with gmsh -2 or gmsh -3");
}

}  // namespace nsfr
