#include "mesh/converted/pages.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "mesh/face_numbering.h"
#include "mesh/support/mix.h"

namespace nsfr {

Page Page::Of(const UnstructuredMesh& mesh, int64_t page) {
  Page made;
  const int64_t first = page * PageLayout::kElements;
  for (int64_t element = first;
       element < std::min(first + PageLayout::kElements, mesh.size());
       ++element) {
    made.integers.insert(made.integers.end(),
                         {mesh.FileIndex(element), mesh.Tag(element)});
    for (int face = 0; face < 2 * mesh.dimension(); ++face) {
      const FaceLink link = mesh.Link(element, face);
      made.integers.insert(
          made.integers.end(),
          {link.is_boundary() ? -1 - link.boundary : link.element,
           64 * link.rotation + 8 * link.face + link.orientation});
    }
    std::copy_n(mesh.CartesianWidths(element).value_or(Point{}).begin(),
                mesh.dimension(), std::back_inserter(made.reals));
    std::ranges::copy(mesh.Grid(element), std::back_inserter(made.reals));
  }
  return made;
}

uint64_t Page::Checksum(int64_t page) const {
  uint64_t hash = Mix(0, page);
  for (const int64_t whole : integers) hash = Mix(hash, whole);
  for (const double real : reals)
    hash = Mix(hash, std::bit_cast<uint64_t>(real));
  return hash;
}

PageRow::PageRow(const PageLayout& layout, const Page& page, int64_t element)
    : dimension_(layout.dimension),
      integers_(&page.integers[element % PageLayout::kElements *
                               layout.integer_columns()],
                layout.integer_columns()),
      reals_(
          &page.reals[element % PageLayout::kElements * layout.real_columns()],
          layout.real_columns()) {}

FaceLink PageRow::Link(int face) const {
  const int64_t neighbour = integers_[2 + 2 * face];
  if (neighbour < 0) return {.boundary = static_cast<int>(-1 - neighbour)};
  const auto code = static_cast<int>(integers_[3 + 2 * face]);
  return {.element = neighbour,
          .face = code / 8 % 8,
          .orientation = code % 8,
          .rotation = code / 64};
}

std::optional<Point> PageRow::widths() const {
  if (reals_[0] == 0) return std::nullopt;
  return PointAt(reals_, dimension_, 0);
}

bool PageRow::IsValid(int64_t elements, int64_t boundaries,
                      int64_t rotations) const {
  for (int face = 0; face < 2 * dimension_; ++face) {
    const int64_t neighbour = integers_[2 + 2 * face];
    const int64_t code = integers_[3 + 2 * face];
    if (neighbour < -boundaries || neighbour >= elements || code < 0 ||
        code / 64 > rotations || code % 64 / 16 >= dimension_ ||
        code % 8 >= OrientationCount(dimension_))
      return false;
  }
  return file_index() >= 0 && file_index() < elements &&
         std::ranges::all_of(reals_,
                             [](double real) { return std::isfinite(real); });
}

}  // namespace nsfr
