#include "mesh/formats/hohqmesh.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "basis/quadrature.h"
#include "mesh/face_numbering.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

constexpr int kMaxDegree = 16;

// The face of mesh.h that each of HOHQMesh's sides is.
std::vector<int> FacesOfSides(int dimension) {
  return dimension == 2 ? std::vector{2, 1, 3, 0}
                        : std::vector{2, 3, 4, 1, 5, 0};
}

Matrix FromChebyshevPoints(int degree) {
  std::vector<double> points(degree + 1);
  for (int j = 0; j <= degree; ++j)
    points[j] = std::sin(std::numbers::pi * (2 * j - degree) / (2 * degree));
  return InterpolationMatrix(points, EvenPoints(degree + 1));
}

Words NextComment(LineReader& in, size_t least) {
  in.Next();
  return in.Split(absl::StripPrefix(in.line(), "**"), least);
}

// Its points, evenly spaced, as [point][axis].
struct CurvedFace {
  int face;
  std::vector<double> points;
};

std::vector<CurvedFace> ReadCurvedFaces(const InpFile& file,
                                        const InpFile::Element& element,
                                        const Matrix& to_even, LineReader& in) {
  const Words corners = NextComment(in, element.nodes.size());
  for (size_t i = 0; i < element.nodes.size(); ++i) {
    const auto found = file.node_of_tag.find(in.Integer(corners[i]));
    if (found == file.node_of_tag.end() || found->second != element.nodes[i])
      in.Fail(
          absl::StrCat("these are not the corners of element ", element.tag));
  }
  const int dimension = element.type.dimension();
  const std::vector<int> faces = FacesOfSides(dimension);
  const Words flags = NextComment(in, faces.size());
  std::vector<CurvedFace> curved;
  for (size_t side = 0; side < faces.size() && in.ok(); ++side) {
    if (in.Integer(flags[side]) == 0) continue;
    std::vector<double> points;
    for (int i = 0; i < Power(to_even.rows, dimension - 1); ++i) {
      const Words words = NextComment(in, 3);
      for (int axis = 0; axis < 3; ++axis)
        points.push_back(in.Real(words[axis]));
    }
    curved.push_back(
        {faces[side], ApplyAlongAll(to_even, dimension - 1, 3, points)});
  }
  return curved;
}

// The orientation that brings the corners of a curved face nearest to the
// element's. A half that HOHQMesh has mirrored lists some sides from the other
// end.
int OrientationOf(const CurvedFace& curved, absl::Span<const int64_t> nodes,
                  const Lattice& lattice, const MixedCells& cells) {
  const int n = lattice.order() + 1;
  const int dimension = lattice.facts().dimension;
  std::vector<double> misfits(OrientationCount(dimension));
  for (int turn = 0; turn < std::ssize(misfits); ++turn) {
    for (int corner = 0; corner < 1 << (dimension - 1); ++corner) {
      const int i = (n - 1) * (corner % 2 + n * (corner / 2));
      misfits[turn] +=
          Distance(PointAt(curved.points, 3, OrientedFaceNode(n, i, turn)),
                   cells.nodes[nodes[VolumeNode(n, curved.face, i)]]);
    }
  }
  return static_cast<int>(std::ranges::min_element(misfits) - misfits.begin());
}

absl::Status AddElement(const InpFile::Element& element,
                        absl::Span<const CurvedFace> curved,
                        const Lattice& lattice, MixedCells& cells) {
  std::vector<int64_t> nodes(lattice.size(), -1);
  for (int corner = 0; corner < element.type.nodes; ++corner)
    nodes[lattice.Corner(corner)] = element.nodes[corner];
  const double size =
      Distance(cells.nodes[nodes.front()], cells.nodes[nodes.back()]);
  const int n = lattice.order() + 1;
  for (const CurvedFace& side : curved) {
    const int turn = OrientationOf(side, nodes, lattice, cells);
    for (int i = 0; 3 * i < std::ssize(side.points); ++i) {
      const Point point = PointAt(side.points, 3, OrientedFaceNode(n, i, turn));
      int64_t& node = nodes[VolumeNode(n, side.face, i)];
      if (node < 0) {
        node = std::ssize(cells.nodes);
        cells.nodes.push_back(point);
      } else if (!(Distance(point, cells.nodes[node]) <= 1e-3 * size)) {
        return BadInput("a curved side of element ", element.tag,
                        " passes through ", Describe(point, 3),
                        ", but the element's corner or other side is at ",
                        Describe(cells.nodes[node], 3));
      }
    }
  }
  return cells.Add(element.type.shape, lattice.order(), element.tag, nodes);
}

// Unlike the curves, the names are in the order of mesh.h.
void ReadNames(const InpFile::Element& element, LineReader& in,
               MixedCells& cells) {
  const ShapeTopology& facts = TopologyOf(element.type.shape);
  const Words names = NextComment(in, facts.faces.size());
  if (names.size() > facts.faces.size()) {
    in.Fail(absl::StrCat(
        "element ", element.tag, " has ", facts.faces.size(), " sides, but ",
        names.size(), " names: \"", absl::StrJoin(names, " "),
        "\". A boundary's name may have no space or comma: rename it in "
        "HOHQMesh's control file"));
    return;
  }
  for (int face = 0; face < std::ssize(facts.faces); ++face) {
    if (names[face] == "---") continue;
    std::vector<int64_t> corners;
    for (int corner = 0; corner < facts.corner_count(); ++corner) {
      if (facts.corners[corner][face / 2] == face % 2)
        corners.push_back(element.nodes[corner]);
    }
    if (facts.dimension == 3 && face < 4) std::swap(corners[2], corners[3]);
    cells.NameFace(std::string(names[face]), corners);
  }
}

}  // namespace

absl::StatusOr<MixedCells> ReadHohqmesh(InpFile file, LineReader& in) {
  const int64_t degree =
      in.Integer(NextComment(in, 5)[4]);  // mesh polynomial degree = N
  if (degree < 1 || degree > kMaxDegree)
    in.Fail(
        absl::StrCat("the polynomial degree must be from 1 to ", kMaxDegree));
  NSFR_RETURN_IF_ERROR(in.status());
  if (file.elements.empty()) return MixedCells(LatticeOrder);
  const ElementType type = file.elements[0].type;
  if (type.order != 1 ||
      (type.shape != CellShape::kQuadrilateral &&
       type.shape != CellShape::kHexahedron) ||
      std::ranges::any_of(file.elements, [&](const auto& element) {
        return element.type != type;
      }))
    return BadInput(
        "with HOHQMesh's comments, all elements must be of type CPS4, or all "
        "of type C3D8");

  const Matrix to_even = FromChebyshevPoints(static_cast<int>(degree));
  std::vector<std::vector<CurvedFace>> curved(file.elements.size());
  bool straight = true;
  for (size_t i = 0; i < curved.size() && in.ok(); ++i) {
    curved[i] = ReadCurvedFaces(file, file.elements[i], to_even, in);
    straight &= curved[i].empty();
  }
  MixedCells cells(LatticeOrder);
  cells.nodes = std::move(file.nodes);
  const Lattice lattice(type.shape, straight ? 1 : static_cast<int>(degree));
  for (size_t i = 0; i < curved.size() && in.ok(); ++i) {
    NSFR_RETURN_IF_ERROR(
        AddElement(file.elements[i], curved[i], lattice, cells));
    ReadNames(file.elements[i], in, cells);
  }
  NSFR_RETURN_IF_ERROR(in.status());
  return cells;
}

}  // namespace nsfr
