// How the values of one point are stored, where the case chooses their number.
//
// One set of kernels serves any number of transported variables, up to a limit.
// In registers a state, a Primitive or a flux always has room for all, but
// memory holds only those that the case has. A place that the case does not
// fill is loaded from the last one that it does, and is stored there again. It
// goes through the same arithmetic, so no loop needs a branch.
//
// A `packing` is any object with the constant kSpare, the most places that may
// be unfilled, and the member `absent`, the number that are unfilled. An
// equation and its viscous law are packings. A type with no kSpare has a fixed
// size, and these functions are then plain loads and stores.
#if defined(NSFR_FLUX_PACKING_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_PACKING_INL_H_
#undef NSFR_FLUX_PACKING_INL_H_
#else
#define NSFR_FLUX_PACKING_INL_H_
#endif

#include <algorithm>

#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <class Packing>
constexpr int SpareOf() {
  if constexpr (requires { Packing::kSpare; }) {
    return Packing::kSpare;
  } else {
    return 0;
  }
}

// How many values memory holds of a record that has kSize in registers.
template <int kSize, class Packing>
HWY_INLINE int Stride([[maybe_unused]] const Packing& packing) {
  if constexpr (SpareOf<Packing>() > 0) {
    return kSize - packing.absent;
  } else {
    return kSize;
  }
}

// The index in memory of value i of a record that has kSize in registers.
template <int kSize, class Packing>
HWY_INLINE int PlaceInMemory(const Packing& packing, int i) {
  return i < kSize - SpareOf<Packing>()
             ? i
             : std::min(i, Stride<kSize>(packing) - 1);
}

template <int kSize, class Packing>
HWY_INLINE Vector<kSize> Read(const Packing& packing, const Real* from) {
  if constexpr (SpareOf<Packing>() == 0) {
    return Read<kSize>(from);
  } else {
    return Generate<kSize>([&](int i) NSFR_INLINE {
      return from[PlaceInMemory<kSize>(packing, i)];
    });
  }
}

template <size_t kSize, class Packing>
HWY_INLINE void Write(const Packing& packing,
                      const std::array<Real, kSize>& values, Real* to) {
  if constexpr (SpareOf<Packing>() == 0) {
    Write(values, to);
  } else {
    Unrolled<kSize>([&](int i) NSFR_INLINE {
      to[PlaceInMemory<kSize>(packing, i)] = values[i];
    });
  }
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
