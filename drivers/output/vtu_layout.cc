#include "drivers/output/vtu_layout.h"

#include <bit>

#include "absl/strings/str_format.h"
#include "drivers/text/csv.h"

namespace nsfr {

namespace {

static_assert(std::endian::native == std::endian::little);

// An array's values follow their size.
constexpr int64_t kSizeBytes = 8;

}  // namespace

VtuLayout::VtuLayout(int64_t points, int64_t cells, int corners,
                     const std::vector<VtuArray>& arrays)
    : points_(points), cells_(cells) {
  for (const VtuArray& array : arrays)
    Add(array.name, "Float64", array.components, 8 * points * array.components);
  Add("connectivity", "Int64", 1, 8 * cells * corners);
  Add("offsets", "Int64", 1, 8 * cells);
  Add("types", "UInt8", 1, cells);
  // The data stand in the reverse order of their tags. Otherwise meshio, which
  // renumbers the offsets as it goes, may take one array for another.
  for (auto array = arrays_.rbegin(); array != arrays_.rend(); ++array) {
    array->start = end_;
    absl::StrAppendFormat(&array->tag, "offset=\"%d\"/>\n", end_);
    end_ += kSizeBytes + array->bytes;
  }
}

void VtuLayout::Add(const std::string& name, const char* type, int components,
                    int64_t bytes) {
  arrays_.push_back(
      {absl::StrFormat("<DataArray type=\"%s\" Name=\"%s\" "
                       "NumberOfComponents=\"%d\" format=\"appended\" ",
                       type, name, components),
       0, bytes});
}

std::string VtuLayout::Tags(size_t begin, size_t end) const {
  std::string tags;
  for (size_t i = begin; i < end; ++i) tags += arrays_[i].tag;
  return tags;
}

std::string VtuLayout::Head(double time) const {
  const size_t cell_arrays = arrays_.size() - 3;
  return absl::StrFormat(
      "<?xml version=\"1.0\"?>\n"
      "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
      "byte_order=\"LittleEndian\" "
      "header_type=\"UInt64\">\n<UnstructuredGrid>\n"
      "<FieldData><DataArray type=\"Float64\" Name=\"TimeValue\" "
      "NumberOfTuples=\"1\" format=\"ascii\">%s</DataArray></FieldData>\n"
      "<Piece NumberOfPoints=\"%d\" "
      "NumberOfCells=\"%d\">\n<Points>\n%s</Points>\n"
      "<PointData>\n%s</PointData>\n<Cells>\n%s</Cells>\n</Piece>\n"
      "</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_",
      ExactDigits(time), points_, cells_, Tags(0, 1), Tags(1, cell_arrays),
      Tags(cell_arrays, arrays_.size()));
}

std::vector<std::pair<int64_t, std::string>> VtuLayout::FixedParts() const {
  std::vector<std::pair<int64_t, std::string>> parts;
  parts.reserve(arrays_.size() + 1);
  for (const Array& array : arrays_)
    parts.emplace_back(
        array.start,
        std::string(reinterpret_cast<const char*>(&array.bytes), kSizeBytes));
  parts.emplace_back(end_, "\n</AppendedData>\n</VTKFile>\n");
  return parts;
}

int64_t VtuLayout::Offset(size_t array, int64_t cell) const {
  return arrays_[array].start + kSizeBytes +
         (cell > 0 ? cell * (arrays_[array].bytes / cells_) : 0);
}

}  // namespace nsfr
