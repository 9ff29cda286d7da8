// The elements of a converted mesh, in the order of the curve. A page of them
// is read and checked at once.
#ifndef NSFR_MESH_CONVERTED_PAGES_H_
#define NSFR_MESH_CONVERTED_PAGES_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "mesh/unstructured/unstructured_mesh.h"

namespace nsfr {

// The shapes of the three tables.
struct PageLayout {
  static constexpr int64_t kElements = 64;

  // The file index, the tag, and then for each face the neighbour and
  // 8 face + orientation. A boundary b is the neighbour -1 - b.
  size_t whole_columns() const { return 2 + 4 * dimension; }
  // The Cartesian widths or zeros, and then the nodes.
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
  // Where each table starts in the file.
  int64_t wholes_offset = 0;
  int64_t reals_offset = 0;
  int64_t checksums_offset = 0;
};

struct Page {
  static Page Of(const UnstructuredMesh& mesh, int64_t page);

  uint64_t Checksum(int64_t page) const;

  std::vector<int64_t> wholes;
  std::vector<double> reals;
};

// One element of a page.
class PageRow {
 public:
  PageRow(const PageLayout& layout, const Page& page, int64_t element);

  int64_t file_index() const { return wholes_[0]; }
  int64_t tag() const { return wholes_[1]; }
  FaceLink Link(int face) const;
  std::optional<Point> widths() const;
  absl::Span<const double> grid() const { return reals_.subspan(dimension_); }

  // Whether its numbers are in range, in a mesh with this many boundaries.
  bool IsSound(int64_t elements, int64_t boundaries) const;

 private:
  int dimension_;
  absl::Span<const int64_t> wholes_;
  absl::Span<const double> reals_;
};

}  // namespace nsfr

#endif  // NSFR_MESH_CONVERTED_PAGES_H_
