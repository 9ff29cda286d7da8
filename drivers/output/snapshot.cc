#include "drivers/output/snapshot.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include "absl/strings/str_format.h"
#include "drivers/output/flow_sample.h"
#include "drivers/text/csv.h"
#include "drivers/text/shared_writer.h"
#include "drivers/text/status.h"

namespace nsfr {

namespace {

static_assert(std::endian::native == std::endian::little);

constexpr int kPointsPerChunk = 1 << 15;

// The tensor-product index of each point of a VTK Lagrange cell: corners, the
// insides of edges, of faces, and of the cell.
std::vector<int> VtkPointOrder(int dimension, int n) {
  // Along each axis a part lies at the lower end, the upper end, or between.
  const std::vector<const char*> parts =
      dimension == 1 ? std::vector{"l", "u", "-"}
      : dimension == 2
          ? std::vector{"ll", "ul", "uu", "lu", "-l", "u-", "-u", "l-", "--"}
          : std::vector{"lll", "ull", "uul", "lul", "llu", "ulu", "uuu",
                        "luu", "-ll", "u-l", "-ul", "l-l", "-lu", "u-u",
                        "-uu", "l-u", "ll-", "ul-", "uu-", "lu-", "l--",
                        "u--", "-l-", "-u-", "--l", "--u", "---"};
  std::vector<int> order;
  for (const char* part : parts) {
    for (int node = 0; node < Power(n, dimension); ++node) {
      bool belongs = true;
      for (int axis = 0, rest = node; axis < dimension; ++axis, rest /= n) {
        const int i = rest % n;
        belongs = belongs && part[axis] == (i == 0       ? 'l'
                                            : i == n - 1 ? 'u'
                                                         : '-');
      }
      if (belongs) order.push_back(node);
    }
  }
  return order;
}

// The file says that it has version 1.0, the last that meshio reads. There, two
// edges of a hexahedron come in the other order, and VTK swaps them on reading.
void ToOldEdgeOrder(int n, std::vector<int64_t>& connectivity) {
  const int inside = n - 2;  // The points within an edge.
  for (size_t cell = 0; cell < connectivity.size(); cell += Power(n, 3)) {
    int64_t* edge = connectivity.data() + cell + 8 + 10 * inside;
    std::swap_ranges(edge, edge + inside, edge + inside);
  }
}

// The arrays of the appended data. Each has a fixed size for a cell, so every
// rank knows where its own cells go.
class Layout {
 public:
  explicit Layout(const Space& space)
      : cells_(space.mesh().size()), nodes_(space.element().nodes) {
    for (const Quantity& quantity : SampledQuantities(space.scheme())) {
      Add(quantity.name, "Float64", quantity.components,
          8 * nodes_ * quantity.components);
    }
    Add("connectivity", "Int64", 1, 8 * nodes_);
    Add("offsets", "Int64", 1, 8);
    Add("types", "UInt8", 1, 1);
  }

  int64_t Offset(size_t array, int64_t cell) const {
    return arrays_[array].start + kSizeBytes +
           cell * arrays_[array].bytes_per_cell;
  }

  absl::StatusOr<int64_t> WriteFrame(const Path& path, double time) const {
    const size_t cell_arrays = arrays_.size() - 3;
    const std::string head = absl::StrFormat(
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
        ExactDigits(time), cells_ * nodes_, cells_, Tags(0, 1),
        Tags(1, cell_arrays), Tags(cell_arrays, arrays_.size()));
    const absl::StatusOr<File> file = File::Open(path);
    NSFR_RETURN_IF_ERROR(file.status());
    NSFR_RETURN_IF_ERROR(file->WriteAt(0, head));
    const int64_t base = std::ssize(head);
    for (const Array& array : arrays_) {
      const int64_t bytes = cells_ * array.bytes_per_cell;
      NSFR_RETURN_IF_ERROR(
          file->WriteAt(base + array.start, &bytes, kSizeBytes));
    }
    NSFR_RETURN_IF_ERROR(
        file->WriteAt(base + end_, "\n</AppendedData>\n</VTKFile>\n"));
    return base;
  }

 private:
  static constexpr int64_t kSizeBytes = 8;

  struct Array {
    std::string tag;
    int64_t start;
    int64_t bytes_per_cell;
  };

  void Add(const char* name, const char* type, int components,
           int64_t bytes_per_cell) {
    arrays_.push_back(
        {absl::StrFormat("<DataArray type=\"%s\" Name=\"%s\" "
                         "NumberOfComponents=\"%d\" format=\"appended\" "
                         "offset=\"%d\"/>\n",
                         type, name, components, end_),
         end_, bytes_per_cell});
    end_ += kSizeBytes + cells_ * bytes_per_cell;
  }

  std::string Tags(size_t begin, size_t end) const {
    std::string tags;
    for (size_t i = begin; i < end; ++i) tags += arrays_[i].tag;
    return tags;
  }

  int64_t cells_;
  int64_t nodes_;
  int64_t end_ = 0;
  std::vector<Array> arrays_;
};

// Cells go in the order of the curve, so a run of them is one write an array.
void AddCells(SharedWriter& writer, int64_t base, const Layout& layout,
              const Space& space, const Field& state, const Field* blending,
              absl::Span<const Slot> slots) {
  const int nodes = space.element().nodes;
  const int64_t first = space.batches().element(slots[0]);
  const std::vector<int> order =
      VtkPointOrder(space.element().dimension, space.element().n);
  std::vector<std::vector<double>> samples(slots.size());
#pragma omp parallel for num_threads(space.threads()) schedule(static)
  for (size_t i = 0; i < slots.size(); ++i) {
    samples[i] =
        SampleFlow(space, state, slots[i],
                   blending == nullptr ? 0 : blending->Get(slots[i])[0]);
  }

  size_t array = 0;
  const auto write = [&](const auto& values) {
    writer.Add(base + layout.Offset(array++, first), values.data(),
               values.size() * sizeof values[0]);
  };
  const size_t width = samples[0].size() / nodes;
  size_t column = 0;
  for (const Quantity& quantity : SampledQuantities(space.scheme())) {
    std::vector<double> values;
    for (const std::vector<double>& sample : samples) {
      for (const int node : order) {
        const double* from = &sample[node * width + column];
        values.insert(values.end(), from, from + quantity.components);
      }
    }
    write(values);
    column += quantity.components;
  }
  std::vector<int64_t> indices(slots.size() * nodes);
  std::iota(indices.begin(), indices.end(), first * nodes);
  if (space.element().dimension == 3)
    ToOldEdgeOrder(space.element().n, indices);
  write(indices);
  indices.resize(slots.size());
  for (int64_t i = 0; i < std::ssize(indices); ++i)
    indices[i] = (first + i + 1) * nodes;
  write(indices);
  // VTK's Lagrange curve, quadrilateral and hexahedron.
  constexpr std::array<uint8_t, 3> kCellTypes = {68, 70, 72};
  write(std::vector(slots.size(), kCellTypes[space.element().dimension - 1]));
}

}  // namespace

std::string SnapshotName(int index) {
  return absl::StrFormat("solution_%05d.vtu", index);
}

absl::Status WriteSnapshot(const Path& path, const Space& space,
                           const Field& state, double time,
                           const Field* blending) {
  const Layout layout(space);
  return ReplaceFile(
      space.ranks(), path,
      [&](const Path& temporary) { return layout.WriteFrame(temporary, time); },
      [&](const File& file, int64_t base) {
        const absl::Span<const Slot> slots = space.batches().slots();
        const size_t chunk = kPointsPerChunk / space.element().nodes;
        const auto most =
            static_cast<size_t>(-space.ranks().Min(-std::ssize(slots)));
        SharedWriter writer(space.ranks(), file);
        for (size_t i = 0; i < most; i += chunk) {
          if (i < slots.size())
            AddCells(writer, base, layout, space, state, blending,
                     slots.subspan(i, chunk));
          NSFR_RETURN_IF_ERROR(writer.Flush());
        }
        return absl::OkStatus();
      });
}

std::string SnapshotIndex(absl::Span<const double> times) {
  std::string text =
      "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n"
      "<Collection>\n";
  for (int i = 0; i < std::ssize(times); ++i) {
    absl::StrAppendFormat(&text, "<DataSet timestep=\"%s\" file=\"%s\"/>\n",
                          ExactDigits(times[i]), SnapshotName(i));
  }
  return text + "</Collection>\n</VTKFile>\n";
}

}  // namespace nsfr
