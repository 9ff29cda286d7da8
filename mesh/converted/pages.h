// The elements of a converted mesh, in the order of the space-filling curve.
// They are read and validated in blocks, called pages.
#ifndef NSFR_MESH_CONVERTED_PAGES_H_
#define NSFR_MESH_CONVERTED_PAGES_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

// The shapes of the file's three tables. The integer table and the real table
// have a row for each element, and the checksum table a row for each page.
struct PageLayout {
  static constexpr int64_t kElements = 64;  // In a full page.

  // The width of the integer table. A row holds the file index, the tag, and
  // then for each face the neighbour and 64 * rotation + 8 * its face +
  // orientation. Boundary b is stored as the neighbour -1 - b.
  size_t integer_columns() const { return 2 + 4 * dimension; }
  // The width of the real table. A row holds the Cartesian widths (zeros for a
  // curved element), and then the coordinates as [node][axis].
  size_t real_columns() const {
    return static_cast<size_t>(dimension) * (1 + Power(order + 1, dimension));
  }
  int64_t pages() const { return (elements + kElements - 1) / kElements; }
  int64_t rows(int64_t page) const {
    return std::min(kElements, elements - page * kElements);
  }

  int dimension = 0;
  int order = 0;
  int64_t elements = 0;
  // The byte offset of each table in the file.
  int64_t integers_offset = 0;
  int64_t reals_offset = 0;
  int64_t checksums_offset = 0;
};

// One page's rows of the integer table and of the real table.
struct Page {
  static Page Of(const UnstructuredMesh& mesh, int64_t page);

  uint64_t Checksum(int64_t page) const;

  std::vector<int64_t> integers;
  std::vector<double> reals;
};

// A view of one element of a page. The page must outlive the view.
class PageRow {
 public:
  // `element` is an index in the whole mesh, and must belong to `page`.
  PageRow(const PageLayout& layout, const Page& page, int64_t element);

  int64_t file_index() const { return integers_[0]; }
  int64_t tag() const { return integers_[1]; }
  FaceLink Link(int face) const;
  std::optional<Point> widths() const;
  absl::Span<const double> grid() const { return reals_.subspan(dimension_); }

  // Whether the row's indices are in range for a mesh with this many elements,
  // boundaries and rotations, and its real numbers are finite.
  bool IsValid(int64_t elements, int64_t boundaries, int64_t rotations) const;

 private:
  int dimension_;
  absl::Span<const int64_t> integers_;
  absl::Span<const double> reals_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_CONVERTED_PAGES_H_
