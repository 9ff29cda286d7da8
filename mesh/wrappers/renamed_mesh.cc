#include "mesh/wrappers/renamed_mesh.h"

#include <algorithm>

#include "mesh/parallel/exact_sum.h"
#include "mesh/rotation.h"
#include "mesh/support/status.h"

namespace nsfr {

namespace {

using Names = std::vector<std::string>;

// The centres of equal parts of [-1, 1], between its two ends.
std::vector<double> CentresOfParts(int parts) {
  std::vector<double> points = {-1};
  for (int i = 0; i < parts; ++i) points.push_back((2 * i + 1.0) / parts - 1);
  points.push_back(1);
  return points;
}

int PlaceIn(const Names& names, const std::string& name) {
  return static_cast<int>(std::ranges::find(names, name) - names.begin());
}

}  // namespace

std::string Renamed(absl::Span<const Renaming> renamings, std::string name,
                    const Point& x) {
  for (const auto& [from, to, where] : renamings) {
    if (name == from && where(x)) name = to;
  }
  return name;
}

absl::StatusOr<std::unique_ptr<RenamedMesh>> RenamedMesh::Create(
    std::unique_ptr<Mesh> mesh, std::vector<Renaming> renamings,
    std::unique_ptr<Mesh> periodic, const Communicator& ranks) {
  auto self = std::make_unique<RenamedMesh>(std::move(mesh));
  self->renamings_ = std::move(renamings);
  self->periodic_ = std::move(periodic);
  self->names_ = self->ForwardingMesh::boundary_names();
  for (const Renaming& renaming : self->renamings_) {
    if (std::ranges::count(self->names_, renaming.to) == 0)
      self->names_.push_back(renaming.to);
  }
  self->Survey(ranks);
  if (self->periodic_) {
    NSFR_RETURN_IF_ERROR(CheckFaces(*self, ranks, [&](const MeshFace& at) {
      return self->CheckPartner(at);
    }));
  }
  return self;
}

FaceLink RenamedMesh::Link(int64_t element, int face) const {
  const FaceLink link = ForwardingMesh::Link(element, face);
  if (!link.is_boundary())
    return periodic_ ? periodic_->Link(element, face) : link;
  const std::string& before = ForwardingMesh::boundary_names()[link.boundary];
  const std::string name =
      std::ranges::count(renamings_, before, &Renaming::from) == 0
          ? before
          : Renamed(renamings_, before, CentreOfFace(*this, element, face));
  if (periodic_ && name == before) {
    if (const FaceLink joined = periodic_->Link(element, face);
        !joined.is_boundary())
      return joined;
  }
  return {.boundary = PlaceIn(names_, name)};
}

Names RenamedMesh::NamesOf(int boundary, const Point& x) const {
  Names names = {ForwardingMesh::boundary_names()[boundary]};
  for (const Renaming& renaming : renamings_)
    names.push_back(Renamed({renaming}, names.back(), x));
  return names;
}

// For each renaming, the share of a face on which it would decide otherwise
// than at the centre, where the face has `names`. Most faces need few samples.
std::vector<double> RenamedMesh::MisplacedShares(const MeshFace& at,
                                                 int boundary,
                                                 const Names& names) const {
  std::vector<double> shares(renamings_.size());
  if (std::ranges::count(renamings_, ForwardingMesh::boundary_names()[boundary],
                         &Renaming::from) == 0)
    return shares;
  for (const std::vector<double>& points :
       {std::vector{-1.0, -0.95, 0.95, 1.0}, CentresOfParts(20)}) {
    const int n = static_cast<int>(points.size());
    const std::vector<Point> grid =
        GridOnFace(*this, at.element, at.face, points);
    std::ranges::fill(shares, 0);
    for (int i = 0; i < std::ssize(grid); ++i) {
      const auto is_end = [&](int index) {
        return index == 0 || index == n - 1;
      };
      if (is_end(i % n) || (dimension() == 3 && is_end(i / n))) continue;
      for (size_t k = 0; k < shares.size(); ++k) {
        if (Renamed({renamings_[k]}, names[k], grid[i]) != names[k + 1])
          shares[k] += 1.0 / Power(n - 2, dimension() - 1);
      }
    }
    if (std::ranges::max(shares) == 0) break;
  }
  return shares;
}

void RenamedMesh::Survey(const Communicator& ranks) {
  enum { kFaces, kArea, kMisplaced, kParts };
  std::vector<ExactSum> sums(kParts * renamings_.size());
  std::vector<double> used(names_.size());
  ForOwnFaces(*this, ranks, [&](const MeshFace& at) {
    if (at.link.is_boundary()) used[at.link.boundary] = 1;
    const int boundary = ForwardingMesh::Link(at.element, at.face).boundary;
    if (boundary < 0) return;
    const Names names =
        NamesOf(boundary, CentreOfFace(*this, at.element, at.face));
    const std::vector<double> shares = MisplacedShares(at, boundary, names);
    for (size_t k = 0; k < renamings_.size(); ++k) {
      const bool renamed = names[k] != names[k + 1];
      if (!renamed && shares[k] == 0) continue;
      const double area = AreaOfFace(*this, at.element, at.face).area;
      sums[kParts * k + kFaces].Add(renamed ? 1 : 0);
      sums[kParts * k + kArea].Add(renamed ? area : 0);
      sums[kParts * k + kMisplaced].Add(shares[k] * area);
    }
  });
  ranks.Sum(absl::MakeSpan(sums));
  ranks.Max(absl::MakeSpan(used));
  for (size_t at = 0; at < sums.size(); at += kParts) {
    effects_.push_back({static_cast<int64_t>(sums[at + kFaces].Value()),
                        sums[at + kArea].Value(),
                        sums[at + kMisplaced].Value()});
  }
  Names kept;
  for (size_t i = 0; i < names_.size(); ++i) {
    if (used[i] > 0) kept.push_back(names_[i]);
  }
  names_ = std::move(kept);
}

absl::Status RenamedMesh::CheckPartner(const MeshFace& at) const {
  const int side = ForwardingMesh::Link(at.element, at.face).boundary;
  if (side < 0 || at.link.is_boundary()) return absl::OkStatus();
  const std::vector<Point> ours = GridOnFace(*this, at.element, at.face);
  std::vector<Point> theirs = GridAcross(*this, at.link);
  const auto refuse = [&](const auto&... reason) {
    return BadInput("\"", ForwardingMesh::boundary_names()[side],
                    "\" has no condition, and so its face at ",
                    Describe(ours[ours.size() / 2], dimension()),
                    " is periodic. But its partner ", reason...);
  };
  if (Link(at.link.element, at.link.face).is_boundary()) {
    return refuse("at ", Describe(theirs[theirs.size() / 2], dimension()),
                  " is renamed. Rename both, or give both sides conditions");
  }
  for (Point& x : theirs) {
    if (at.link.rotation > 0) x = ImageOf(rotations()[at.link.rotation - 1], x);
  }
  for (size_t i = 0; i < ours.size(); ++i) {
    const double gap =
        Distance(Offset(ours[0], ours[i]), Offset(theirs[0], theirs[i]));
    if (gap > 1e-6 * Distance(ours[0], ours.back()))
      return refuse("differs in shape, by ", gap,
                    ". Put the end of the renamed part on an edge of the mesh");
  }
  return absl::OkStatus();
}

}  // namespace nsfr
