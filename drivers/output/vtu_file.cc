#include "drivers/output/vtu_file.h"

#include <algorithm>
#include <numeric>
#include <string>

#include "drivers/text/shared_writer.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr int kPointsPerChunk = 1 << 15;

// The tensor-product index of each point of a VTK Lagrange cell: corners, the
// insides of edges, of faces, and of the cell.
std::vector<int> VtkPointOrder(int dimension, int n) {
  if (dimension == 0) return {0};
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

// Writes all but the arrays' values, and returns the offset of the appended
// data.
absl::StatusOr<int64_t> WriteFrame(const Path& path, const VtuLayout& layout,
                                   double time) {
  const std::string head = layout.Head(time);
  const absl::StatusOr<File> file = File::Open(path);
  NSFR_RETURN_IF_ERROR(file.status());
  NSFR_RETURN_IF_ERROR(file->WriteAt(0, head));
  const int64_t base = std::ssize(head);
  for (const auto& [offset, bytes] : layout.FixedParts())
    NSFR_RETURN_IF_ERROR(file->WriteAt(base + offset, bytes));
  return base;
}

// A run of cells is one write for each array.
void AddCells(SharedWriter& writer, int64_t base, const VtuLayout& layout,
              int dimension, int n, const std::vector<VtuArray>& arrays,
              int64_t first, const std::vector<std::vector<double>>& samples) {
  const int nodes = Power(n, dimension);
  const std::vector<int> order = VtkPointOrder(dimension, n);
  size_t written = 0;
  const auto write = [&](const auto& values) {
    writer.Add(base + layout.Offset(written++, first), values.data(),
               values.size() * sizeof values[0]);
  };
  const size_t width = samples[0].size() / nodes;
  size_t column = 0;
  for (const VtuArray& array : arrays) {
    std::vector<double> values(samples.size() * nodes * array.components);
    auto to = values.begin();
    for (const std::vector<double>& sample : samples) {
      for (const int node : order) {
        for (int i = 0; i < array.components; ++i)
          *to++ = sample[node * width + column + i];
      }
    }
    write(values);
    column += array.components;
  }
  std::vector<int64_t> indices(samples.size() * nodes);
  std::iota(indices.begin(), indices.end(), first * nodes);
  if (dimension == 3) ToOldEdgeOrder(n, indices);
  write(indices);
  indices.resize(samples.size());
  for (int64_t i = 0; i < std::ssize(indices); ++i)
    indices[i] = (first + i + 1) * nodes;
  write(indices);
  // VTK's vertex, and its Lagrange curve, quadrilateral and hexahedron.
  constexpr std::array<uint8_t, 4> kCellTypes = {1, 68, 70, 72};
  write(std::vector(samples.size(), kCellTypes[dimension]));
}

}  // namespace

CellRange ElementCells(const Space& space) {
  const absl::Span<const Slot> slots = space.batches().slots();
  return {space.element().dimension, space.mesh().size(),
          slots.empty() ? 0 : space.batches().element(slots[0]),
          std::ssize(slots)};
}

absl::Status WriteVtu(const Path& path, const Space& space,
                      const CellRange& cells,
                      const std::vector<VtuArray>& arrays, double time,
                      absl::FunctionRef<std::vector<double>(int64_t)> sample) {
  const int n = space.element().n;
  const int nodes = Power(n, cells.dimension);
  const VtuLayout layout(cells.total * nodes, cells.total, nodes, arrays);
  return ReplaceFile(
      space.ranks(), path,
      [&](const Path& temporary) {
        return WriteFrame(temporary, layout, time);
      },
      [&](const File& file, int64_t base) {
        const int64_t chunk = kPointsPerChunk / nodes;
        const int64_t most = -space.ranks().Min(-cells.count);
        SharedWriter writer(space.ranks(), file);
        for (int64_t done = 0; done < most; done += chunk) {
          std::vector<std::vector<double>> samples(
              std::clamp<int64_t>(cells.count - done, 0, chunk));
#pragma omp parallel for num_threads(space.threads()) schedule(static)
          for (int64_t i = 0; i < std::ssize(samples); ++i)
            samples[i] = sample(done + i);
          if (!samples.empty())
            AddCells(writer, base, layout, cells.dimension, n, arrays,
                     cells.first + done, samples);
          NSFR_RETURN_IF_ERROR(writer.Flush());
        }
        return absl::OkStatus();
      });
}

}  // namespace nsfr
