// The pass that lets sound and vortices out through a pressure outlet.
#ifndef NSFR_OPERATORS_STAGE_OUTLETS_NON_REFLECTING_OUTLETS_H_
#define NSFR_OPERATORS_STAGE_OUTLETS_NON_REFLECTING_OUTLETS_H_

#include <deque>

#include "operators/pass/binding.h"
#include "operators/pass/fields.h"
#include "operators/stage/outlets/outlet_states.h"

namespace nsfr {

// What an outlet remembers at each of its nodes.
struct OutletMemory {
  enum {
    // The outflow and the pressure against which a wave is measured.
    kOutflow,
    kPressure,
    kMeanOutflow,    // A running mean in time.
    kVorticalShare,  // From 0 for sound to 1 for vorticity.
    // J times the gradients of the velocity and the pressure, after the last
    // step.
    kGradients,
  };
  static int Size(const ReferenceElement& element) {
    return kGradients + (element.dimension + 1) * element.dimension;
  }
};
inline constexpr Declared<OnBoundary<OutletMemory>> kOutletMemory(
    "outlet_memory", Lifetime::kRun);

// A sound wave leaves with no echo if the outlet adds the wave's own pressure
//
//   a = ((P - P0) + rho c (q - q0)) / 2
//
// to the given one. Here q is the outward velocity, c the speed of sound, and
// P0 and q0 a baseline. A vortex changes q but hardly P, so it needs the given
// pressure alone. With < > the mean over the outlet, the held pressure is
//
//   P_given + <a> - R / 2 + b - <b>,   b = (1 - s) (a - <a>).
//
// So a plane wave always leaves. Other waves leave as far as the share s of
// vorticity in the flow's last change is 0. R is rho times the variance of the
// fluctuation of q, by which a vortex lowers the mean pressure without any
// sound.
//
// After each step the baseline follows the flow: at once where s is 1, and in
// the mean at the rate of Rudy and Strikwerda, J. Comput. Phys. 36 (1980)
// 55-70. So a steady flow has the given pressure at every node.
class NonReflectingOutlets {
 public:
  static Declaration Declare(const ReferenceElement& /*element*/) {
    return {.name = "non-reflecting outlets",
            .phase = Phase::kResidual,
            .reads = {&kState},
            .writes = {&kBoundaryValues, &kOutletMemory}};
  }

  explicit NonReflectingOutlets(Binding& binding);

  void Begin(const Task& /*task*/);
  void Run(const Visit& /*visit*/) {}

  // Start() takes the first state for the baseline, and Follow() the result of
  // a step that took the time `dt`. Every rank must call them.
  void Start(const Field& state);
  void Follow(const Field& state, double dt);
  // Moves the baseline with a state that has been replaced, so that the change
  // is not taken for a wave. Every rank must call it.
  void Shift(const Field& before, const Field& after);

 private:
  using Face = OutletStates::Face;

  // Means over an outlet's area.
  struct Means {
    double wave;     // <a>
    double oblique;  // <b>
    double offset;   // The held pressure less the given one.
    double sound;    // The speed of sound.
    double mach;     // Of the outflow.
  };

  struct Outlet {
    Outlet(Binding& binding, int boundary, double volume);

    OutletStates states;
    double relaxation_time;  // As the case gives it, or 0.
    double area;
    double length;  // The domain's volume over the outlet's area.
    double width;
    Means means = {};
  };

  ScalarReference Memory(const Face& face, int i, int component) const;
  double WaveAt(const Outlet& outlet, const Face& face, int i) const;
  void Measure(Outlet& outlet) const;
  void UpdateVorticalShare(const Outlet& outlet, const Face& face) const;

  Workspace& workspace_;
  const Space& space_;
  Handle<Nodal<const States>> state_;
  Handle<OnBoundary<OutletMemory>> memory_;
  std::deque<Outlet> outlets_;
};

}  // namespace nsfr

#endif  // NSFR_OPERATORS_STAGE_OUTLETS_NON_REFLECTING_OUTLETS_H_
