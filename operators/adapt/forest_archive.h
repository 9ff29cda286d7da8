// Carries saved fields from a refined mesh to the next one.
#ifndef NSFR_OPERATORS_ADAPT_FOREST_ARCHIVE_H_
#define NSFR_OPERATORS_ADAPT_FOREST_ARCHIVE_H_

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "mesh/forest/refined_mesh.h"
#include "operators/space/saved_field.h"
#include "operators/space/space.h"

namespace nsfr {

// A copy of some fields that no longer refers to their Space. Each element's
// values go to the rank that owns its place in the next mesh. Every rank must
// make the same calls.
class ForestArchive {
 public:
  // `space` is on `mesh`. Each leaf of `next` is one of that, or a child or a
  // parent of one. `next` must outlive the archive.
  ForestArchive(const Space& space, const RefinedMesh& mesh,
                const RefinedMesh& next, const std::vector<SavedField>& fields);

  // Fills `saved.field` from the archived field of the same name, and frees
  // that. `space` is on the next mesh, with the same scheme.
  //
  // A field of Transfer::kState goes through a StateTransfer. Other values at
  // nodes are interpolated or projected. Of one value for each element, a
  // parent takes the greatest.
  void Restore(const Space& space, const SavedField& saved);

 private:
  // A boundary face: the position and the level of its leaf, and its number.
  using FaceKey = std::tuple<int64_t, uint64_t, int, int>;

  struct Archived {
    std::vector<double> values;       // [element or face][point][component]
    std::map<FaceKey, size_t> faces;  // The index of each face, if it has them.
  };

  // The leaves of the two meshes that cover one octant. One of the counts is 1.
  struct Match {
    int old_first;
    int old_count;
    int first;
    int count;
  };

  Archived ArchiveFaces(const RefinedMesh& mesh, const SavedField& saved) const;
  void RestoreFaces(const Space& space, const SavedField& saved,
                    const Archived& archived) const;
  std::vector<double> OldMasses(const Space& space, const Match& match) const;

  const RefinedMesh& next_;
  std::vector<Match> kept_;
  std::vector<Match> changed_;
  std::vector<double> masses_;  // W J. Empty if all elements are Cartesian.
  std::map<std::string, Archived> fields_;
};

// Lets a Space on `next` copy the metrics of the leaves that `space`, which is
// on `mesh`, has on this rank. All three must outlive the result.
EarlierMetrics MetricsToKeep(const Space& space, const RefinedMesh& mesh,
                             const RefinedMesh& next);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ADAPT_FOREST_ARCHIVE_H_
