// Hashes that do not depend on the partition. Checkpoints store them, so their
// definitions are part of that format.
#ifndef NSFR_DRIVERS_CHECKPOINT_FINGERPRINT_H_
#define NSFR_DRIVERS_CHECKPOINT_FINGERPRINT_H_

#include <array>
#include <cstdint>
#include <string>

#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "operators/space/space.h"

namespace nsfr {

// The hash of one element's values and its index in the mesh file. A state's
// hash is the sum of its elements', modulo 2^64.
uint64_t ElementHash(int64_t file_index, absl::Span<const double> values);
// A hash as 16 hexadecimal digits.
std::string HashText(uint64_t hash);
// The hash of a whole field, as text. Every rank must call it.
std::string StateHash(const Space& space, const Field& state);

std::string TextHash(absl::string_view text);

// A sum of the mesh's coordinates with pseudo-random weights, and the sum of
// the terms' absolute values. Unlike a hash, it can be compared to round-off on
// another machine. Every rank must call it.
std::array<double, 2> MeshFingerprint(const Space& space);
// One element's terms of the two sums in MeshFingerprint().
std::array<double, 2> ElementFingerprint(const Mesh& mesh, int64_t element);

}  // namespace nsfr

#endif  // NSFR_DRIVERS_CHECKPOINT_FINGERPRINT_H_
