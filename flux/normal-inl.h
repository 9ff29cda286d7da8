// The direction in which a flux is wanted. It need not be a unit vector: fluxes
// are linear in it, so kernels fold their weights into its length.
#if defined(NSFR_FLUX_NORMAL_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_FLUX_NORMAL_INL_H_
#undef NSFR_FLUX_NORMAL_INL_H_
#else
#define NSFR_FLUX_NORMAL_INL_H_
#endif

#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

// A normal n in any direction. Along(v) is v . n, and AlongConstant(v) is that
// product for a vector among an equation's constants.
template <int Dim>
struct GeneralNormal {
  HWY_INLINE Real Along(const Vector<Dim>& v) const { return Dot(parts, v); }
  HWY_INLINE Real AlongConstant(const std::array<double, 3>& v) const {
    return Along(Generate<Dim>([&](int i) NSFR_INLINE { return Splat(v[i]); }));
  }
  HWY_INLINE Real SquaredLength() const { return Dot(parts, parts); }
  HWY_INLINE Real Length() const { return Sqrt(SquaredLength()); }
  HWY_INLINE GeneralNormal Times(Real factor) const {
    return {Scaled(factor, parts)};
  }
  // v + factor n.
  HWY_INLINE Vector<Dim> AddedTo(const Vector<Dim>& v, Real factor) const {
    return PlusScaled(v, factor, parts);
  }

  Vector<Dim> parts;
};

// A normal along one axis, with the interface of GeneralNormal. Cartesian
// kernels rotate the components of a state's vectors so that this axis is their
// first. A vector among an equation's constants is not rotated.
template <int Dim>
struct AxisNormal {
  HWY_INLINE Real Along(const Vector<Dim>& v) const { return first * v[0]; }
  HWY_INLINE Real AlongConstant(const std::array<double, 3>& v) const {
    return first * v[axis];
  }
  HWY_INLINE Real SquaredLength() const { return Square(first); }
  HWY_INLINE Real Length() const { return Abs(first); }
  HWY_INLINE AxisNormal Times(Real factor) const {
    return {factor * first, axis};
  }
  HWY_INLINE Vector<Dim> AddedTo(Vector<Dim> v, Real factor) const {
    v[0] += factor * first;
    return v;
  }

  Real first;  // The normal's only nonzero component.
  ptrdiff_t axis = 0;
};

template <size_t Dim>
HWY_INLINE std::array<Real, Dim> Unit(const std::array<Real, Dim>& vector) {
  return Scaled(1.0 / Sqrt(Dot(vector, vector)), vector);
}

// A cyclic permutation of the axes that puts `first` first: a kernel's
// component i of a vector is the stored component stored[i].
template <int Dim>
struct Axes {
  HWY_INLINE explicit Axes(int first = 0) {
    Unrolled<Dim>([&](int i) NSFR_INLINE { stored[i] = (first + i) % Dim; });
  }

  std::array<ptrdiff_t, Dim> stored;
};

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_FLUX_NORMAL_INL_H_
