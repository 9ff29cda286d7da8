// A mesh whose elements are the leaves of a forest.
#ifndef NSFR_MESH_FOREST_REFINED_MESH_H_
#define NSFR_MESH_FOREST_REFINED_MESH_H_

#include <functional>
#include <memory>
#include <vector>

#include "mesh/forest/leaves.h"

namespace nsfr {

// How a forest is spread over the ranks.
struct ForestSharing {
  Communicator ranks = {};
  // Whether each rank is also to know all the leaves of the others, as the
  // preconditioner of an implicit solve needs.
  bool is_replicated = false;
};

// Each rank holds its own leaves, and as ghosts those of their neighbours that
// other ranks own. Together these are its known leaves. The levels of two
// leaves that share a face must differ by at most one. Nothing but partition()
// depends on the number of ranks.
class RefinedMesh final : public Mesh {
 public:
  // A positive factor on the work of the leaf with some index in `leaves`.
  using LeafCost = std::function<int(int64_t index)>;

  // `leaves` may be spread over the ranks in any way, and are moved so that the
  // ranks get equal shares of the work. Every rank must call the constructor.
  RefinedMesh(std::shared_ptr<Roots> roots, ForestSharing sharing,
              Leaves leaves, const LeafCost& cost = nullptr);

  // A mesh with the same roots and sharing as this one, and other leaves.
  std::shared_ptr<const RefinedMesh> With(
      Leaves leaves, const LeafCost& cost = nullptr) const {
    return std::make_shared<RefinedMesh>(roots_, sharing_, std::move(leaves),
                                         cost);
  }

  // False if the levels of some neighbours differ by more than one. The mesh is
  // then of no use.
  bool is_balanced() const { return is_balanced_; }

  const Communicator& ranks() const { return sharing_.ranks; }
  int finest_level() const { return finest_level_; }

  // This rank's leaves, of which the first is the element first_element().
  absl::Span<const Octant> own() const {
    return absl::MakeSpan(known_).subspan(first_own_, own_count_);
  }
  int64_t first_element() const { return first_element_; }

  // The rank that owns the leaf at an octant's lower corner.
  int OwnerOf(const Octant& octant) const { return OwnerAt(octant.position()); }

  // Gives each of own() the greatest of its neighbours' `values`, which are in
  // that order too. It is INT8_MIN for a leaf with no neighbour. Every rank
  // must call it.
  std::vector<int8_t> GreatestOfNeighbours(
      absl::Span<const int8_t> values) const;

  // The root's index in the mesh's file.
  int64_t RootFileIndex(int64_t element) const {
    return root_of_[KnownIndex(element)]->file_index();
  }

  int dimension() const override { return dimension_; }
  int64_t size() const override { return partition_.cuts().back(); }
  const std::vector<std::string>& boundary_names() const override {
    return roots().boundary_names();
  }
  FaceLink Link(int64_t element, int face) const override {
    return LinkToPart(element, face, 0);
  }
  FaceLink LinkToPart(int64_t element, int face, int part) const override;
  bool has_hanging_faces() const override { return has_hanging_faces_; }
  const Partition* partition() const override { return &partition_; }
  const Mesh& roots() const override { return roots_->mesh(); }
  int64_t RootOf(int64_t element) const override {
    return known_[KnownIndex(element)].root;
  }
  int RefinementLevel(int64_t element) const override {
    return known_[KnownIndex(element)].level;
  }
  absl::Span<const Rotation> rotations() const override {
    return roots().rotations();
  }
  bool is_axisymmetric() const override { return roots().is_axisymmetric(); }
  int64_t FileIndex(int64_t element) const override {
    return file_indices_[KnownIndex(element)];
  }
  int64_t Tag(int64_t element) const override {
    return roots().Tag(RootOf(element));
  }
  std::optional<Point> CartesianWidths(int64_t element) const override;
  double CurvedFraction() const override { return curved_fraction_; }
  std::vector<double> Coordinates(
      int64_t element, absl::Span<const double> points) const override;
  std::optional<double> ExactVolume(int64_t element) const override;

 private:
  // A FaceLink in few bytes.
  struct PackedLink {
    int32_t other;  // The neighbour's index among the known leaves.
    int32_t boundary;
    uint8_t face;
    uint8_t orientation;
    uint8_t rotation;
    int8_t part;
    bool is_hanging;
  };

  using Position = std::pair<int64_t, uint64_t>;

  int OwnerAt(const Position& position) const;
  int KnownIndex(int64_t element) const;
  int Find(const Octant& octant, int near) const;
  void ListLeavesToSend(const Leaves& leaves);
  void ExchangeGhosts(Leaves leaves);
  void HoldRoots();
  void LinkFace(int index, int face);

  std::shared_ptr<Roots> roots_;
  ForestSharing sharing_;
  int dimension_;
  Partition partition_;
  int64_t first_element_;
  int own_count_;
  int first_own_ = 0;  // Among the known leaves.

  // The position of each rank's first leaf or, if it has none, the next rank's.
  std::vector<Position> first_positions_;
  // For each rank, the indices in own() of the leaves that it has as ghosts.
  std::vector<std::vector<int>> sent_;

  // The known leaves, along the curve, and what goes with each.
  Leaves known_;
  std::vector<int64_t> elements_;
  std::vector<int64_t> file_indices_;
  std::vector<const Root*> root_of_;
  std::vector<std::shared_ptr<const Root>> held_roots_;

  // The links of each face of each known leaf. A ghost has none, unless the
  // forest is replicated.
  std::vector<PackedLink> links_;
  std::vector<uint32_t> first_link_ = {0};

  bool is_balanced_ = true;
  bool has_hanging_faces_ = false;
  int finest_level_ = 0;
  double curved_fraction_ = 0;
};

}  // namespace nsfr

#endif  // NSFR_MESH_FOREST_REFINED_MESH_H_
