#include "mesh/formats/su2.h"

#include <map>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"
#include "mesh/formats/line_reader.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr int kMostSu2Order = 10;

// A straight element has the corners of VTK. A curved one has all its nodes row
// by row.
LatticePoints Su2Numbering(CellShape shape, int order) {
  return order == 1 ? TopologyOf(shape).corners : LatticeOrder(shape, order);
}

struct Element {
  CellShape shape;
  int order;
  std::vector<int64_t> nodes;
};

// The corners of a boundary element, in order round it.
std::vector<int64_t> CornersOf(const Element& face) {
  if (face.order == 1) return face.nodes;
  const Lattice lattice(face.shape, face.order);
  std::vector<int64_t> corners(lattice.facts().corner_count());
  for (int corner = 0; corner < std::ssize(corners); ++corner)
    corners[corner] = face.nodes[lattice.Corner(corner)];
  return corners;
}

class Su2Parser {
 public:
  explicit Su2Parser(absl::string_view text) : in_(text) {}

  absl::StatusOr<MixedCells> Parse() && {
    while (NextLine()) {
      const std::pair<absl::string_view, absl::string_view> sides =
          absl::StrSplit(in_.line(), absl::MaxSplits('=', 1));
      const std::string key(absl::StripAsciiWhitespace(sides.first));
      // What follows describes the boxes of a deformation.
      if (absl::StartsWith(key, "FFD_")) break;
      if (!absl::StrContains(in_.line(), '=') && !seen_.contains("NPERIODIC"))
        in_.Fail(
            "expected a keyword. The last count is less than the lines that "
            "follow it");
      ReadSection(key, absl::StripAsciiWhitespace(sides.second));
    }
    for (const char* key : {"NDIME", "NELEM", "NPOIN", "NMARK"}) {
      if (!seen_.contains(key))
        in_.Fail(absl::StrCat("there is no ", key,
                              "=. The file is cut short: export it again"));
    }
    if (markers_left_ != 0)
      in_.Fail(
          "the number of markers is not that of NMARK=. The file is cut short "
          "or damaged");
    NSFR_RETURN_IF_ERROR(in_.status());
    if (last_node_ >= std::ssize(cells_.nodes))
      return BadInput("point ", last_node_, " is used, but there are ",
                      cells_.nodes.size(), ", numbered from 0");
    for (const auto& [shape, order, nodes] : elements_)
      NSFR_RETURN_IF_ERROR(cells_.Add(shape, order, cells_.size(), nodes));
    return std::move(cells_);
  }

 private:
  bool NextLine() {
    while (in_.Next() && in_.line()[0] == '%') {
    }
    return !in_.line().empty();
  }

  void ReadSection(const std::string& key, absl::string_view value) {
    const bool is_new = seen_.insert(key).second;
    const auto count = [&] { return in_.Integer(in_.Split(value, 1)[0]); };
    if ((key == "NZONE" && count() != 1) || (key == "NDIME" && !is_new)) {
      in_.Fail(
          "the mesh has several zones. Save the one that you want as a file of "
          "its own");
    } else if (key == "NDIME") {
      dimension_ = count();
      if (dimension_ != 2 && dimension_ != 3) in_.Fail("NDIME must be 2 or 3");
    } else if (key == "NELEM") {
      for (int64_t i = count(); i > 0 && in_.ok(); --i)
        elements_.push_back(ReadElement(dimension_));
    } else if (key == "NPOIN") {
      for (int64_t i = count(); i > 0 && in_.ok(); --i) ReadPoint();
    } else if (key == "NMARK") {
      markers_left_ = count();
    } else if (key == "MARKER_TAG") {
      marker_ = std::string(value);
      if (marker_ == "SEND_RECEIVE")
        in_.Fail(
            "a SEND_RECEIVE marker shows that SU2 has added halo cells, to "
            "partition the mesh or to make it periodic. Use the mesh as it was "
            "before that, and pair its periodic markers with mesh.periodic");
    } else if (key == "MARKER_ELEMS") {
      --markers_left_;
      for (int64_t i = count(); i > 0 && in_.ok(); --i)
        cells_.NameFace(marker_, CornersOf(ReadElement(dimension_ - 1)));
    }
  }

  // A line may end with the point's own number, which SU2 ignores too.
  void ReadPoint() {
    if (dimension_ == 0) in_.Fail("NDIME= must come first");
    NextLine();
    if (!in_.ok()) return;
    const Words words = in_.Split(in_.line(), dimension_);
    Point& point = cells_.nodes.emplace_back();
    for (int axis = 0; axis < dimension_; ++axis)
      point[axis] = in_.Real(words[axis]);
  }

  // An element's type is VTK's number, plus 100 times its order less one. The
  // digits above those give a degree of the solution, which the case sets here.
  Element ReadElement(int64_t dimension) {
    using enum CellShape;
    static const std::map<int64_t, CellShape> shape_of_vtk_type = {
        {3, kLine},         {5, kTriangle},    {9, kQuadrilateral},
        {10, kTetrahedron}, {12, kHexahedron}, {13, kPrism},
        {14, kPyramid}};
    if (dimension_ == 0) in_.Fail("NDIME= must come first");
    NextLine();
    const int64_t type = in_.Integer(in_.Split(in_.line(), 1)[0]);
    const auto found = shape_of_vtk_type.find(type % 100);
    const int order = static_cast<int>(type % 10000 / 100) + 1;
    if (found == shape_of_vtk_type.end() ||
        TopologyOf(found->second).dimension != dimension) {
      in_.Fail(absl::StrCat("type ", type, " is no element of ", dimension,
                            " dimensions"));
    } else if (order > kMostSu2Order) {
      in_.Fail(absl::StrCat("type ", type, " has order ", order,
                            ", and the highest that is read is ",
                            kMostSu2Order));
    }
    if (!in_.ok()) return {kPoint, 1, {}};
    const CellShape shape = found->second;
    // MixedCells::Add() refuses a pyramid of any order.
    Element element = {shape, shape == kPyramid ? 1 : order, {}};
    element.nodes.resize(Su2Numbering(shape, element.order).size());
    const Words words = in_.Split(in_.line(), 1 + element.nodes.size());
    for (size_t i = 0; i < element.nodes.size(); ++i) {
      element.nodes[i] = in_.Integer(words[1 + i]);
      last_node_ = std::max(last_node_, element.nodes[i]);
    }
    return element;
  }

  LineReader in_;
  MixedCells cells_{Su2Numbering};
  std::vector<Element> elements_;  // They may come before their points.
  std::set<std::string> seen_;
  int64_t dimension_ = 0;
  int64_t last_node_ = -1;
  int64_t markers_left_ = 0;
  std::string marker_;
};

}  // namespace

absl::StatusOr<MixedCells> ReadSu2(absl::string_view text) {
  return Su2Parser(text).Parse();
}

}  // namespace nsfr
