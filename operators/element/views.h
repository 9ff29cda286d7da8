// Typed views of one batch of a field, such as Nodal<const States>. A view is
// only a pointer: its type says where the values are and what they hold, and
// the sizes follow from the reference element. The layout is always
// [point][component][lane].
#ifndef NSFR_OPERATORS_ELEMENT_VIEWS_H_
#define NSFR_OPERATORS_ELEMENT_VIEWS_H_

#include <array>
#include <concepts>
#include <type_traits>

#include "mesh/storage/scalars.h"
#include "operators/element/reference_element.h"

namespace nsfr {

// The points of an element at which a field has values.
enum class Place {
  kNodes,
  kFaces,  // The nodes of all faces, face after face.
  kSides,  // The nodes of the lower faces alone, or of the upper.
  kFace,   // The nodes of one face.
  // The nodes of one face, in a field that has a batch for each BoundaryPatch.
  kBoundary,
  // The nodes of a hanging face's large side and then of each small one, in a
  // field that has a batch for each batch of HangingFaces.
  kHanging,
  kElement,  // One point for each element.
};

inline int PointCount(const ReferenceElement& element, Place place) {
  switch (place) {
    case Place::kNodes:
      return element.nodes;
    case Place::kFaces:
      return element.trace_nodes;
    case Place::kSides:
      return element.trace_nodes / 2;
    case Place::kFace:
    case Place::kBoundary:
      return element.face_nodes;
    case Place::kHanging:
      return (1 + (1 << (element.dimension - 1))) * element.face_nodes;
    case Place::kElement:
      break;
  }
  return 1;
}

// The structs below say what a point holds. Any struct whose Size() gives the
// number of components will do. One that crosses faces also has kVector, the
// place of the vector that a rotation turns.

// The conservative variables, or their rates, fluxes, gradients or duals.
struct States {
  static constexpr int kVector = 1;
  static int Size(const ReferenceElement& element) { return element.variables; }
};

struct Primitives {
  static constexpr int kVector = 1;
  static int Size(const ReferenceElement& element) {
    return element.primitive_size;
  }
};

struct ViscousFluxes {
  static constexpr int kVector = 0;
  static int Size(const ReferenceElement& element) {
    return element.viscous_size;
  }
};

// A symmetric tensor, in the order of StressAxes().
struct Stresses {
  static int Size(const ReferenceElement& element) {
    return element.dimension * (element.dimension + 1) / 2;
  }
};
// The two axes of a component of Stresses. The order is xx, yy, zz, xy, yz and
// xz as in VTK, without the components that the dimension lacks.
constexpr std::array<int, 2> StressAxes(int dimension, int component) {
  if (component < dimension) return {component, component};
  const int pair = component - dimension;
  return {pair % 2, pair == 0 ? 1 : 2};
}
template <int Count>
struct Numbers {
  static int Size(const ReferenceElement& /*element*/) { return Count; }
};

// A view whose type does not say how many points it has. It is the base of
// every View. `Held` is const for a read-only view.
template <class Held>
struct Points {
  using Content = std::remove_const_t<Held>;
  using Pointer =
      std::conditional_t<std::is_const_v<Held>, ConstScalars, Scalars>;

  Points() = default;
  explicit Points(Pointer values) : data(values) {}

  template <std::same_as<Content> Mutable>
  // NOLINTNEXTLINE(google-explicit-constructor)
  Points(Points<Mutable> other) : data(other.data) {}

  bool empty() const { return data.empty(); }

  Pointer data;
};

// A view of the points of one Place. A writable view converts to a read-only
// one.
template <Place kWhere, class Held>
struct View : Points<Held> {
  static constexpr Place kPlace = kWhere;
  using Const = View<kWhere, const Held>;

  View() = default;
  explicit View(typename Points<Held>::Pointer values) : Points<Held>(values) {}

  template <std::same_as<std::remove_const_t<Held>> Mutable>
  // NOLINTNEXTLINE(google-explicit-constructor)
  View(View<kWhere, Mutable> other) : Points<Held>(other.data) {}
};

template <class Held>
using Nodal = View<Place::kNodes, Held>;
template <class Held>
using OnFaces = View<Place::kFaces, Held>;
template <class Held>
using OnSides = View<Place::kSides, Held>;
template <class Held>
using Facial = View<Place::kFace, Held>;
template <class Held>
using OnBoundary = View<Place::kBoundary, Held>;
template <class Held>
using OnHanging = View<Place::kHanging, Held>;
template <class Held>
using PerElement = View<Place::kElement, Held>;

// One number for each element of a batch.
using Lanes = PerElement<Numbers<1>>;

// One face of a larger array: its node i is point nodes[i] of `values`.
template <class Content>
struct FaceView {
  Points<const Content> values;
  const int* nodes;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_ELEMENT_VIEWS_H_
