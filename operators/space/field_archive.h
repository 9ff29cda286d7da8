// Carries saved fields from one Space to another in memory, as a checkpoint
// does on disk.
#ifndef NSFR_OPERATORS_SPACE_FIELD_ARCHIVE_H_
#define NSFR_OPERATORS_SPACE_FIELD_ARCHIVE_H_

#include <map>
#include <string>
#include <vector>

#include "operators/space/saved_field.h"
#include "operators/space/space.h"

namespace nsfr {

// A copy of some fields that no longer refers to their Space. The ranks hold
// equal shares of its rows. Every rank must make the same calls.
class FieldArchive {
 public:
  FieldArchive(const Space& space, const std::vector<SavedField>& fields);

  // Fills `saved.field` from the archived field of the same name, which must
  // exist. `space` must have the same mesh and ranks as the first one. Its
  // partition, threads, precision, degree and node set may differ.
  void Restore(const Space& space, const SavedField& saved) const;

 private:
  // This rank's share of the rows of one field.
  struct Share {
    int64_t rows;  // On all ranks together.
    size_t row_size;
    std::vector<double> values;
  };

  Share Archive(const Space& space, const SavedField& saved) const;

  std::vector<double> nodes_;  // Along one axis of the first space's element.
  std::map<std::string, Share> shares_;
};

// Interpolates a nodal field between two spaces with the same partition. They
// may differ in degree, node set and precision.
void InterpolateField(const Space& from, const Field& values, const Space& to,
                      Field& out);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_SPACE_FIELD_ARCHIVE_H_
