// Checkpoints of format versions 1 and 2, which have all their values as
// attributes of the root.
#ifndef NSFR_DRIVERS_CHECKPOINT_OLDER_FORMATS_H_
#define NSFR_DRIVERS_CHECKPOINT_OLDER_FORMATS_H_

#include <map>
#include <string>
#include <vector>

#include "drivers/checkpoint/saved_values.h"

namespace nsfr {

// The names of the attributes that such a checkpoint may have.
std::vector<std::string> Format2Names();

// The checksum of these attributes, by the rule of those versions.
std::string Format2Checksum(const SavedValues& attributes);

// The same values under the keys of today's components.
SavedValues MigrateFormat2(const SavedValues& attributes);

// The other way: those of today's values that had another name in version 2,
// under that name. A new checkpoint holds these copies for the scripts that
// read them.
SavedValues Format2Copies(const SavedValues& values);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_OLDER_FORMATS_H_
