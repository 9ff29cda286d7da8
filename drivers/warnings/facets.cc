#include "drivers/warnings/facets.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <vector>

#include "basis/matrix.h"
#include "mesh/face_numbering.h"

namespace nsfr {

namespace {

constexpr double kSharpCorner = 40 * std::numbers::pi / 180;

// Points are numbered in a grid of three along each axis of an element.
constexpr int kGrid = 3;

// From an element's centre to that of a face.
int StepTo(int face) {
  return static_cast<int>(OutwardSign(face)) * Power(kGrid, face / 2);
}

// Where two faces of an element meet. In 2D that is a corner.
struct Edge {
  Edge Opposite() const { return {element, face, side ^ 1}; }

  int64_t element;
  int face;
  int side;
};

int MiddleOf(const Mesh& mesh, const Edge& edge) {
  return Power(kGrid, mesh.dimension()) / 2 + StepTo(edge.face) +
         StepTo(edge.side);
}

// The same edge as the next face of that boundary has it, if there is one. The
// elements around the edge lead there.
std::optional<Edge> Across(const Mesh& mesh, Edge edge) {
  const int boundary = mesh.Link(edge.element, edge.face).boundary;
  for (;;) {
    const FaceLink link = mesh.Link(edge.element, edge.side);
    if (link.is_hanging()) return std::nullopt;
    if (link.is_boundary()) {
      if (link.boundary != boundary) return std::nullopt;
      return Edge{edge.element, edge.side, edge.face};
    }
    int on_side = 0;
    while (VolumeNode(kGrid, edge.side, on_side) != MiddleOf(mesh, edge))
      ++on_side;
    const int middle = VolumeNode(
        kGrid, link.face, OrientedFaceNode(kGrid, on_side, link.orientation));
    edge = {link.element, link.face, 0};
    while (MiddleOf(mesh, edge) != middle) ++edge.side;
  }
}

// How far two vectors are from being opposite, as an angle seen along the unit
// vector `along`.
double Turn(Point first, Point second, const Point& along) {
  for (Point* line : {&first, &second}) {
    *line = Moved(*line, along, -Inner(*line, along));
    *line = Normalized(*line);
  }
  return 2 * std::asin(std::min(Distance(Moved(first, second)) / 2, 1.0));
}

// The shape of a face at one of its edges.
struct Approach {
  Approach(const Mesh& mesh, const Edge& edge) {
    const std::vector<double> x =
        mesh.Coordinates(edge.element, {-1.0, 0.0, 1.0});
    const auto at = [&](int step) {
      return PointAt(x, mesh.dimension(), MiddleOf(mesh, edge) + step);
    };
    const int inwards = -StepTo(edge.side);
    line = Offset(at(inwards), at(0));
    if (mesh.dimension() == 3) {
      const int step = Power(kGrid, 3 - edge.face / 2 - edge.side / 2);
      along = Offset(at(-step), at(step));
      along = Normalized(along);
    }
    bend = Turn(line, Offset(at(inwards), at(2 * inwards)), along);
  }

  Point line;        // From the face's middle to the edge's.
  Point along = {};  // The edge's direction. It is zero in 2D.
  double bend;       // The angle by which the face turns at its middle.
};

// The angle of a slight corner between two flat faces at an edge, or else 0.
double Kink(const Mesh& mesh, const Edge& edge) {
  const std::optional<Edge> other = Across(mesh, edge);
  if (!other) return 0;
  const Approach first(mesh, edge);
  const Approach second(mesh, *other);
  const double angle = Turn(first.line, second.line, first.along);
  const bool flat = std::max(first.bend, second.bend) < 0.1 * angle;
  return flat && angle < kSharpCorner ? angle : 0;
}

}  // namespace

double FacetAngle(const Mesh& mesh, int64_t element, int face) {
  double greatest = 0;
  for (int side = 0; side < 2 * mesh.dimension(); ++side) {
    if (side / 2 == face / 2) continue;
    const Edge edge = {element, face, side};
    const double angle = Kink(mesh, edge);
    if (angle <= greatest) continue;
    // The face of a split triangle or tetrahedron is half of a flat one.
    double next = Kink(mesh, edge.Opposite());
    if (const std::optional<Edge> beyond = Across(mesh, edge.Opposite()))
      next = std::max(next, Kink(mesh, beyond->Opposite()));
    if (next > 0.2 * angle) greatest = angle;
  }
  return greatest;
}

}  // namespace nsfr
