#include "mesh/converted/paged_mesh.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <mutex>

#include "absl/strings/str_format.h"
#include "mesh/face_numbering.h"
#include "mesh/parallel/partition.h"
#include "mesh/rotation.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

class PagedMesh final : public Mesh {
 public:
  // Takes over the open file.
  PagedMesh(std::string path, int descriptor, ConvertedHeader header)
      : path_(std::move(path)),
        descriptor_(descriptor),
        header_(std::move(header)),
        slots_(layout_.pages()) {}
  ~PagedMesh() override { close(descriptor_); }

  int dimension() const override { return layout_.dimension; }
  int64_t size() const override { return layout_.elements; }
  const std::vector<std::string>& boundary_names() const override {
    return header_.boundary_names;
  }
  FaceLink Link(int64_t element, int face) const override {
    return Row(element).Link(face);
  }
  absl::Span<const Rotation> rotations() const override {
    return header_.rotations;
  }
  int64_t FileIndex(int64_t element) const override {
    return Row(element).file_index();
  }
  int64_t Tag(int64_t element) const override { return Row(element).tag(); }
  std::optional<Point> CartesianWidths(int64_t element) const override {
    return Row(element).widths();
  }
  double CurvedFraction() const override { return header_.curved_fraction; }
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override {
    return InterpolateGrid(Row(element).grid(), dimension(), layout_.order,
                           points);
  }

  // Whether it and its neighbours can be read, and agree on their faces.
  bool IsValid(int64_t element) const {
    if (PageOf(element) == nullptr) return false;
    for (int face = 0; face < 2 * dimension(); ++face) {
      const FaceLink link = Link(element, face);
      if (link.is_boundary()) continue;
      if (PageOf(link.element) == nullptr) return false;
      const FaceLink back = Link(link.element, link.face);
      if (back.element != element || back.face != face ||
          back.rotation != InverseRotation(link.rotation) ||
          back.orientation != InverseOrientation(link.orientation))
        return false;
    }
    return true;
  }

 private:
  struct Slot {
    std::once_flag read;
    std::unique_ptr<Page> page;
  };

  template <class Number>
  bool ReadRows(int64_t offset, int64_t first, int64_t rows, size_t columns,
                std::vector<Number>& values) const {
    values.resize(rows * columns);
    const auto row_bytes = static_cast<int64_t>(columns * sizeof(Number));
    for (int64_t done = 0; done < rows * row_bytes;) {
      const ssize_t count =
          pread(descriptor_, reinterpret_cast<char*>(values.data()) + done,
                rows * row_bytes - done, offset + first * row_bytes + done);
      if (count == 0 || (count < 0 && errno != EINTR)) return false;
      done += std::max<ssize_t>(count, 0);
    }
    return true;
  }

  std::unique_ptr<Page> Read(int64_t index) const {
    auto page = std::make_unique<Page>();
    const int64_t first = index * PageLayout::kElements;
    const int64_t rows = layout_.rows(index);
    std::vector<uint64_t> checksum;
    bool sound = ReadRows(layout_.integers_offset, first, rows,
                          layout_.integer_columns(), page->integers) &&
                 ReadRows(layout_.reals_offset, first, rows,
                          layout_.real_columns(), page->reals) &&
                 ReadRows(layout_.checksums_offset, index, 1, 1, checksum) &&
                 checksum[0] == page->Checksum(index);
    for (int64_t row = 0; sound && row < rows; ++row)
      sound = PageRow(layout_, *page, row)
                  .IsValid(size(), std::ssize(boundary_names()),
                           std::ssize(rotations()));
    return sound ? std::move(page) : nullptr;
  }

  // Null if it is damaged.
  const Page* PageOf(int64_t element) const {
    const int64_t index = element / PageLayout::kElements;
    Slot& slot = slots_[index];
    std::call_once(slot.read, [&] { slot.page = Read(index); });
    return slot.page.get();
  }

  PageRow Row(int64_t element) const {
    const Page* page = PageOf(element);
    if (page == nullptr) {
      absl::FPrintF(
          stderr, "nsfr: %s: the file has changed, or can no longer be read\n",
          path_);
      Communicator::Abort(1);
    }
    return {layout_, *page, element};
  }

  std::string path_;
  int descriptor_;
  ConvertedHeader header_;
  const PageLayout& layout_ = header_.layout;
  mutable std::vector<Slot> slots_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Mesh>> OpenPagedMesh(const std::string& path,
                                                    ConvertedHeader header,
                                                    const Communicator& ranks) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return BadInput("cannot read the file: ", std::strerror(errno));
  auto mesh = std::make_unique<PagedMesh>(path, descriptor, std::move(header));
  const Partition shares(mesh->size(), ranks.size());
  for (int64_t element = shares.Begin(ranks.rank());
       element < shares.Begin(ranks.rank() + 1); ++element) {
    if (!mesh->IsValid(element))
      return BadInput("it is damaged near row ", element,
                      " of its elements. Copy it or convert the mesh again");
  }
  return mesh;
}

}  // namespace nsfr
