// The mixing function from which hashes and random numbers are built.
#ifndef NSFR_MESH_SUPPORT_MIX_H_
#define NSFR_MESH_SUPPORT_MIX_H_

#include <cstdint>

namespace nsfr {

// Mixes `word` into `hash` by one SplitMix64 step. Unlike Abseil's hashes, the
// result is the same in every process.
inline uint64_t Mix(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) + 0x9E3779B97F4A7C15;
  hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9;
  hash = (hash ^ hash >> 27) * 0x94D049BB133111EB;
  return hash ^ hash >> 31;
}

}  // namespace nsfr

#endif  // NSFR_MESH_SUPPORT_MIX_H_
