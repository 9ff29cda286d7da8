// The point-wise parts of the viscous terms. `w` is the conservative or the
// entropy variables, and a gradient is one array of states for each axis.
#ifndef NSFR_OPERATORS_STAGE_VISCOUS_VISCOUS_KERNELS_H_
#define NSFR_OPERATORS_STAGE_VISCOUS_VISCOUS_KERNELS_H_

#include <array>

#include "mesh/storage/batches.h"
#include "operators/element/batch_metrics.h"
#include "operators/element/views.h"
#include "operators/simd/dispatch.h"

namespace nsfr {

using AxisArrays = std::array<Nodal<States>, 3>;

using FaceGradient = std::array<Facial<const States>, 3>;
// The dynamic eddy viscosity. Its views are empty in a case that has none.
using Eddies = Numbers<1>;

// One side of a face.
struct ViscousFace {
  int index;
  FaceView<States> w;
  Facial<const States> half_jump;
  FaceView<Eddies> eddies;
};

struct ViscousKernels {
  // Overwrites `outer` with w* - w = (outer - inner) / 2, where w* is the mean
  // of a face's two sides.
  void (*half_jump)(const ReferenceElement& element, FaceView<States> inner,
                    Facial<States> outer);

  // Converts the derivatives along a curved element's reference axes, in place,
  // to J times the physical gradient, or to the gradient itself if `divide`.
  void (*to_physical)(const ReferenceElement& element,
                      const BatchMetrics& metrics, bool divide,
                      AxisArrays gradient);

  // Replaces the gradient by the quadrature weight W times the contravariant
  // viscous flux along each reference axis. If `derivatives`, the arrays hold
  // derivatives along the reference axes, as to_physical() takes them.
  void (*volume_fluxes)(const ReferenceElement& element,
                        const BatchMetrics& metrics, Nodal<const States> w,
                        Nodal<const Eddies> eddies, bool derivatives,
                        AxisArrays gradient);

  // Writes this side's outward viscous flux f_v(w, gradient - tau [w]), times
  // the area. Here tau is the interior penalty, and [w] the inner value less
  // the outer, times the outward normal. Null for the entropy variables.
  void (*flux_of_gradient)(const ReferenceElement& element,
                           const BatchMetrics& metrics, const ViscousFace& face,
                           FaceGradient gradient, Facial<ViscousFluxes> flux);
  // Writes this side's outward viscous flux, times the area, as the gradient's
  // flux plus the penalty term. `factor` times `own` is the gradient's flux
  // along the reference axis. `flux` may be `own`.
  void (*add_penalty)(const ReferenceElement& element,
                      const BatchMetrics& metrics, const ViscousFace& face,
                      FaceView<ViscousFluxes> own, double factor,
                      Facial<ViscousFluxes> flux);
  // Adds the viscous volume `terms` to `residual`.
  void (*add_terms)(const ReferenceElement& element,
                    Nodal<const ViscousFluxes> terms, Nodal<States> residual);

  // Scales this side's flux down wherever it would drain all the internal
  // energy from either side, except in the `exempt` lanes. The variables must
  // be the conservative ones.
  void (*limit_flux)(const ReferenceElement& element,
                     const BatchMetrics& metrics, const ViscousFace& face,
                     LaneSet exempt, Facial<ViscousFluxes> flux);
  // Clips each scalar's flux wherever it would take either side out of the
  // scalar's range, except in the `exempt` lanes. Null for an equation with no
  // scalars.
  void (*limit_scalar_fluxes)(const ReferenceElement& element,
                              const BatchMetrics& metrics,
                              const ViscousFace& face, LaneSet exempt,
                              Facial<ViscousFluxes> flux) = nullptr;

  // For an axisymmetric gas: changes the gradient so that its stresses include
  // the hoop strain, and writes the radial force of the hoop stress at each
  // node.
  void (*hoop_strain)(const ReferenceElement& element,
                      const BatchMetrics& metrics, Nodal<const States> w,
                      Nodal<const Eddies> eddies, AxisArrays gradient,
                      Nodal<Numbers<1>> force) = nullptr;
  // Adds a source, such as that force, to one component of the volume `terms`.
  void (*add_source)(const ReferenceElement& element,
                     Nodal<const Numbers<1>> source, int component,
                     Nodal<ViscousFluxes> terms) = nullptr;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_VISCOUS_VISCOUS_KERNELS_H_
