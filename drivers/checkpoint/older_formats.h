// Checkpoints of format versions 1 and 2, which have all their values as
// attributes of the root.
#ifndef NSFR_DRIVERS_CHECKPOINT_OLDER_FORMATS_H_
#define NSFR_DRIVERS_CHECKPOINT_OLDER_FORMATS_H_

#include <map>
#include <string>
#include <vector>

#include "drivers/checkpoint/saved_values.h"

namespace nsfr {

// The names of the attributes that a checkpoint of version 1 or 2 may have.
std::vector<std::string> Format2Names();

// The checksum of `attributes`, by the rule of versions 1 and 2.
std::string Format2Checksum(const SavedValues& attributes);

// Renames the attributes of version 1 or 2 to the keys of the present version.
SavedValues MigrateFormat2(const SavedValues& attributes);

// Copies of the `values` that had another name in version 2, under that name. A
// new checkpoint holds these copies for the scripts that read them.
SavedValues Format2Copies(const SavedValues& values);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_OLDER_FORMATS_H_
