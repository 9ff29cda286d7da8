// The convective and viscous fluxes at one node of an inlet or an outlet.
#if defined(NSFR_OPERATORS_BOUNDARY_OPEN_BOUNDARY_TERMS_INL_H_) == \
    defined(HWY_TARGET_TOGGLE)
#ifdef NSFR_OPERATORS_BOUNDARY_OPEN_BOUNDARY_TERMS_INL_H_
#undef NSFR_OPERATORS_BOUNDARY_OPEN_BOUNDARY_TERMS_INL_H_
#else
#define NSFR_OPERATORS_BOUNDARY_OPEN_BOUNDARY_TERMS_INL_H_
#endif

#include "flux/gas/open_boundary-inl.h"
#include "flux/viscous-inl.h"
#include "operators/boundary/boundary_kernels.h"
#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {

template <size_t Dim>
HWY_INLINE std::array<Real, Dim> Unit(const std::array<Real, Dim>& vector) {
  return Scaled(1.0 / Sqrt(Dot(vector, vector)), vector);
}

// Volume node k of the line that ends at node i of a face.
HWY_INLINE int NodeBehind(const ReferenceElement& element, int face, int i,
                          int k) {
  return element.in_volume.Nodes(face - face % 2)[i] +
         k * element.stride(face / 2);
}

// The mean of s = ln(P / rho^gamma) along that line. Backflow takes this
// entropy, which makes its normal derivative vanish as the mesh is refined. The
// face's own value would not do: the polynomial would then feed on its own
// extrapolation, and grow.
template <int Dim>
HWY_INLINE Real MeanEntropyBehind(const ReferenceElement& element,
                                  const double* volume_nodes, int face, int i) {
  using Gas = Euler<Dim>;
  Real mean = Splat(0);
  for (int k = 0; k < element.n; ++k) {
    const auto node = Gas::ReadPrimitive(Reals(volume_nodes) +
                                         NodeBehind(element, face, i, k) *
                                             Gas::kPrimitiveSize);
    mean += 0.5 * element.basis.rule.weights[k] *
            (node.log_theta -
             (element.scheme.fluid.gas_gamma - 1) * node.log_density);
  }
  return mean;
}

// `given` is laid out as BoundaryCondition says.
template <int Dim>
HWY_INLINE Vector<Dim + 2> OutletFlux(
    const Fluid& fluid, const Vector<Dim + 2>& given,
    const typename Euler<Dim>::Primitive& inner, const Vector<Dim>& area_normal,
    const MeanFlow& mean, Real mean_entropy) {
  const Euler<Dim> gas(fluid);
  const Real temperature = given[0];
  const Real pressure = given[Dim + 1];
  const Real backflow_density = IfThenElse(
      temperature > Splat(0), fluid.temperature_unit * pressure / temperature,
      Exponential((Ln(pressure) - mean_entropy) * (1 / gas.gas_gamma)));
  const Vector<Dim> normal = Unit(area_normal);
  const Vector<Dim> stream =
      Generate<Dim>([&](int i) NSFR_INLINE { return Splat(mean.velocity[i]); });
  const auto outside = Euler<Dim>::MakePrimitive(
      backflow_density, PlusScaled(stream, Splat(mean.spreading), normal),
      pressure);
  return gas.Flux(OpenBoundary<Dim>(gas, inner, normal).Outlet(outside),
                  GeneralNormal<Dim>{area_normal});
}

template <int Dim>
HWY_INLINE Vector<Dim + 2> InletFlux(
    const Fluid& fluid, const Vector<Dim + 2>& given,
    const typename Euler<Dim>::Primitive& inner, const Vector<Dim>& area_normal,
    bool has_direction) {
  const Euler<Dim> gas(fluid);
  const Vector<Dim> normal = Unit(area_normal);
  return gas.Flux(
      OpenBoundary<Dim>(gas, inner, normal)
          .Inlet(given[Dim + 1], given[0] * (1 / fluid.temperature_unit),
                 has_direction ? Unit(Euler<Dim>::Momentum(given))
                               : Scaled(Splat(-1), normal)),
      GeneralNormal<Dim>{area_normal});
}

// The gradient of reference coordinate `axis` at node i of a face.
template <int Dim>
HWY_INLINE Vector<Dim> ReferenceGradient(const ReferenceElement& element,
                                         const BatchMetrics& metrics, int face,
                                         int i, int axis) {
  Vector<Dim> gradient;
  gradient.fill(Splat(0));
  if (!metrics.curved) {
    gradient[axis] =
        2.0 * Reals(metrics.constants)[BatchMetrics::kInverseWidth + axis];
    return gradient;
  }
  for (int k = 0; k < element.n; ++k) {
    const int node = NodeBehind(element, face, i, k);
    gradient = PlusScaled(gradient,
                          element.basis.ends(face % 2, k) *
                              element.weights[node] / Reals(metrics.mass)[node],
                          Cofactor<Dim>(metrics, node, axis));
  }
  return gradient;
}

// The outward viscous flux of a flow that has stopped changing across the
// face: no heat, and the traction mu (grad(q)^T n - div(q) n). That is the
// whole stress of a parallel shear flow. It holds only derivatives along the
// face, and is the natural condition of mu (Laplacian(q) + grad(div q) / 3).
template <int Dim, bool kEntropic>
HWY_INLINE Vector<Dim + 1> DevelopedViscousFlux(
    const Viscous<Euler<Dim>, kEntropic>& viscous,
    const ReferenceElement& element, const BatchMetrics& metrics, int face,
    FaceView w, int i) {
  const auto primitives = [&](int face_node) NSFR_INLINE {
    return viscous.Derive(At<Dim + 2>(w.data, w.nodes[face_node]));
  };
  const auto own = primitives(i);
  const Vector<Dim> normal = AreaNormal<Dim>(element, metrics, face, i);
  Vector<Dim> traction;
  traction.fill(Splat(0));
  for (int axis = 0, stride = 1; axis < Dim; ++axis) {
    if (axis == face / 2) continue;
    const int place = i / stride % element.n;
    Vector<Dim> slope;  // Of the velocity along this reference axis.
    slope.fill(Splat(0));
    for (int k = 0; k < element.n; ++k) {
      slope = PlusScaled(slope, Splat(element.basis.derivative(place, k)),
                         primitives(i + (k - place) * stride).velocity);
    }
    const auto along = ReferenceGradient<Dim>(element, metrics, face, i, axis);
    traction = PlusScaled(PlusScaled(traction, Dot(slope, normal), along),
                          -Dot(slope, along), normal);
    stride *= element.n;
  }
  traction = Scaled(viscous.Viscosity(own.theta), traction);
  return Generate<Dim + 1>([&](int v) NSFR_INLINE {
    return v < Dim ? traction[v] : Dot(traction, own.velocity);
  });
}

}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // NSFR_OPERATORS_BOUNDARY_OPEN_BOUNDARY_TERMS_INL_H_
