#include "drivers/checkpoint/fingerprint.h"

#include <atomic>
#include <bit>
#include <cmath>

#include "absl/strings/str_format.h"
#include "mesh/support/mix.h"
#include "operators/space/reductions.h"

namespace nsfr {

uint64_t ElementHash(int64_t file_index, absl::Span<const double> values) {
  uint64_t hash = Mix(0, file_index);
  for (const double value : values)
    hash = Mix(hash, std::bit_cast<uint64_t>(value));
  return hash;
}

std::string HashText(uint64_t hash) { return absl::StrFormat("%016x", hash); }

std::string StateHash(const Space& space, const Field& state) {
  std::atomic<uint64_t> sum = 0;
  space.ForEachElement([&](Slot slot, int /*thread*/) {
    sum += ElementHash(space.FileIndex(slot), state.Get(slot));
  });
  return HashText(space.ranks().WrappingSum(sum));
}

std::string TextHash(absl::string_view text) {
  uint64_t hash = 0;
  for (const unsigned char byte : text) hash = Mix(hash, byte);
  return HashText(hash);
}

std::array<double, 2> ElementFingerprint(const Mesh& mesh, int64_t element) {
  uint64_t seed = Mix(0, mesh.FileIndex(element));
  std::array<double, 2> sums = {};
  for (const double x : mesh.Coordinates(element, {-1.0, 0.2, 1.0})) {
    seed = Mix(seed, 0);
    const double weight = std::ldexp(static_cast<double>(seed >> 11), -53);
    sums = {sums[0] + weight * x, sums[1] + std::abs(weight * x)};
  }
  return sums;
}

std::array<double, 2> MeshFingerprint(const Space& space) {
  Field parts = space.NewDoubles(1, 2);
  space.ForEachElement([&](Slot slot, int /*thread*/) {
    parts.Set(slot,
              ElementFingerprint(space.mesh(), space.batches().element(slot)));
  });
  std::array<double, 2> sums = {};
  SumOverMesh(space, parts, absl::MakeSpan(sums));
  return sums;
}

}  // namespace nsfr
