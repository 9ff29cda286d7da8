// The point-wise parts of the viscous terms. `w` is the conservative or the
// entropy variables, and a gradient is one array of states for each axis.
#ifndef NSFR_OPERATORS_VISCOUS_VISCOUS_KERNELS_H_
#define NSFR_OPERATORS_VISCOUS_VISCOUS_KERNELS_H_

#include <array>

#include "operators/element/metrics.h"
#include "operators/element/reference_element.h"

namespace nsfr {

using AxisArrays = std::array<double*, 3>;

struct ViscousKernels {
  // Turns the outer values on one face into w* - w = (outer - inner) / 2.
  void (*half_jump)(const ReferenceElement& element, FaceView inner,
                    double* outer);

  // From slopes along a curved element's reference axes to J times the
  // gradient, or to the gradient itself if `divide`.
  void (*to_physical)(const ReferenceElement& element,
                      const BatchMetrics& metrics, bool divide,
                      AxisArrays gradient);

  // Replaces the gradient by W times the contravariant viscous flux along each
  // reference axis.
  void (*volume_fluxes)(const ReferenceElement& element,
                        const BatchMetrics& metrics, const double* w,
                        AxisArrays gradient);

  // This side's outward flux f_v(w, gradient - tau [w]), times the area. If
  // the gradient is null, `flux` holds its part already, along the reference
  // axis, and only the penalty is added.
  void (*face_flux)(const ReferenceElement& element,
                    const BatchMetrics& metrics, int face, FaceView w,
                    AxisArrays gradient, const int* gradient_nodes,
                    const double* half_jump, double* flux);

  // Subtracts the mean of the two sides' viscous fluxes from a face's flux.
  void (*subtract_mean)(const ReferenceElement& element, const double* below,
                        const double* above, double* flux);
};

ViscousKernels SelectViscousKernels(const Scheme& scheme);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_VISCOUS_VISCOUS_KERNELS_H_
