#include "mesh/unstructured/connectivity.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "mesh/face_numbering.h"
#include "mesh/unstructured/face_index.h"

namespace nsfr {

namespace {

// Whether a face's own axes, then its outward normal, are right-handed.
bool Handedness(int face) { return (face / 2 + face) % 2 == 0; }

// The orientation in which two faces have the same corners.
std::optional<int> SharedTurn(const Cells& cells, int64_t first,
                              int64_t second) {
  const Corners ours = cells.FaceCorners(first);
  const Corners theirs = cells.FaceCorners(second);
  for (int turn = 0; turn < OrientationCount(cells.dimension); ++turn) {
    bool matches = true;
    for (int i = 0; matches && i < cells.corners_per_face(); ++i) {
      matches = ours[i] == theirs[OrientedFaceNode(2, i, turn)];
    }
    if (matches) return turn;
  }
  return std::nullopt;
}

// From `point` to the flat or bilinear patch through a face's corners.
double DistanceToFace(const Cells& cells, int64_t face, const Point& point) {
  const Corners corners = cells.FaceCorners(face);
  const auto corner = [&](int i) {
    return cells.nodes[corners[i % cells.corners_per_face()]];
  };
  std::array<double, 2> at = {0.5, 0.5};
  Point nearest = {};
  for (int sweep = 0; sweep < 60; ++sweep) {
    const int along = sweep % 2;
    const int across = 2 >> along;
    const auto end = [&](int i) {
      return Moved(corner(i), Offset(corner(i), corner(i + across)),
                   at[1 - along]);
    };
    const Point line = Offset(end(0), end(1 << along));
    if (Inner(line, line) == 0) continue;
    at[along] = std::clamp(
        Inner(Offset(end(0), point), line) / Inner(line, line), 0.0, 1.0);
    nearest = Moved(end(0), line, at[along]);
  }
  return Distance(nearest, point);
}

}  // namespace

absl::Status Join(const Cells& cells, int64_t first, int64_t second, int turn,
                  Links& links) {
  const int faces = 2 * cells.dimension;
  const auto our_face = static_cast<int>(first % faces);
  const auto their_face = static_cast<int>(second % faces);
  const bool mirrored = std::popcount(static_cast<unsigned>(turn)) % 2 == 1;
  if ((Handedness(our_face) == Handedness(their_face)) != mirrored) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the mesh is tangled: ", cells.DescribeCell(second / faces),
        " lies on the same side of ", cells.DescribeFace(first),
        " as that element. Mesh that region again"));
  }
  links[first] = {second / faces, their_face, turn};
  links[second] = {first / faces, our_face, InverseOrientation(turn)};
  return absl::OkStatus();
}

absl::StatusOr<Links> JoinSharedFaces(const Cells& cells) {
  Links links(cells.FaceCount());
  absl::flat_hash_map<Corners, int64_t> seen;
  for (int64_t face = 0; face < cells.FaceCount(); ++face) {
    const auto [entry, is_new] =
        seen.try_emplace(FaceKey(cells.FaceCorners(face)), face);
    if (is_new) continue;
    const std::optional<int> turn = SharedTurn(cells, entry->second, face);
    if (!turn || links[entry->second].element >= 0) {
      return absl::InvalidArgumentError(absl::StrCat(
          cells.DescribeFace(face),
          " is twisted, or shared by more than two elements. Remove "
          "overlapping "
          "regions from the geometry, for instance with BooleanFragments"));
    }
    if (absl::Status status = Join(cells, entry->second, face, *turn, links);
        !status.ok()) {
      return status;
    }
  }
  return links;
}

std::vector<int64_t> OpenFaces(const Links& links) {
  std::vector<int64_t> open;
  for (int64_t face = 0; face < std::ssize(links); ++face) {
    if (links[face].element < 0) open.push_back(face);
  }
  return open;
}

FaceNames NamesOfOpenFaces(const Cells& cells, const Links& links) {
  absl::flat_hash_map<Corners, int64_t> open;
  for (const int64_t face : OpenFaces(links)) {
    open[FaceKey(cells.FaceCorners(face))] = face;
  }
  FaceNames names;
  for (const auto& [corners, name] : cells.named_faces) {
    const auto found = open.find(FaceKey(corners));
    if (found != open.end()) names.emplace_back(found->second, name);
  }
  return names;
}

absl::Status NameBoundaries(const FaceNames& offered,
                            absl::Span<const std::string> wanted, Cells& cells,
                            Links& links) {
  const auto is_wanted = [&](int name) {
    return std::count(wanted.begin(), wanted.end(), cells.names[name]) > 0;
  };
  for (const auto& [face, name] : offered) {
    int& boundary = links[face].boundary;
    if (boundary >= 0 && (boundary == name || !is_wanted(name))) continue;
    if (boundary >= 0 && is_wanted(boundary) &&
        cells.names[boundary] != kUntagged) {
      if (cells.names[name] == kUntagged) continue;
      return absl::InvalidArgumentError(
          absl::StrCat(cells.DescribeFace(face), " is in both \"",
                       cells.names[boundary], "\" and \"", cells.names[name],
                       "\". Give a condition to just one of the two"));
    }
    boundary = name;
  }
  const auto untagged = static_cast<int>(
      std::find(cells.names.begin(), cells.names.end(), kUntagged) -
      cells.names.begin());
  if (untagged == std::ssize(cells.names)) cells.names.emplace_back(kUntagged);
  for (const int64_t face : OpenFaces(links)) {
    if (links[face].boundary < 0) links[face].boundary = untagged;
  }
  return absl::OkStatus();
}

absl::Status CheckConforming(const Cells& cells, const Links& links) {
  const std::vector<int64_t> open = OpenFaces(links);
  const FaceIndex index(cells, open);
  const auto is_tagged = [&](int64_t face) {
    return cells.names[links[face].boundary] != kUntagged;
  };
  for (const int64_t face : open) {
    const double radius = cells.FaceRadius(face);
    // The side of a very thin cell lies close to the face, but not on it.
    const double tolerance = std::min(
        1e-7 * radius, 0.1 * cells.ShortestEdge(face / 2 / cells.dimension));
    for (const int64_t other : index.Near(cells.FaceCentre(face), radius)) {
      const Point centre = cells.FaceCentre(other);
      if (other / 2 / cells.dimension == face / 2 / cells.dimension ||
          DistanceToFace(cells, face, centre) > tolerance) {
        continue;
      }
      // Two tagged faces may lie back to back: that is a thin wall.
      if (is_tagged(face) && is_tagged(other) &&
          Distance(centre, cells.FaceCentre(face)) <= tolerance &&
          std::abs(radius - cells.FaceRadius(other)) <= tolerance) {
        continue;
      }
      return absl::InvalidArgumentError(absl::StrCat(
          cells.DescribeFace(other), " is a hanging face: it lies on ",
          cells.DescribeFace(face),
          " without sharing its nodes. The mesh must be conforming: ",
          cells.blocks.empty()
              ? "in Gmsh, join the regions with Coherence or BooleanFragments"
              : "make blocks that meet point to point"));
    }
  }
  return absl::OkStatus();
}

}  // namespace nsfr
