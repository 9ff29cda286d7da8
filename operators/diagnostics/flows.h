// What passes through chosen boundaries, and the state in which it does.
#ifndef NSFR_OPERATORS_DIAGNOSTICS_FLOWS_H_
#define NSFR_OPERATORS_DIAGNOSTICS_FLOWS_H_

#include <optional>
#include <vector>

#include "flux/gas/fluid.h"
#include "operators/diagnostics/boundary_sweep.h"

namespace nsfr {

// The totals of one boundary. Each flow is positive outwards, and is the
// scheme's own flux, so the flows of all boundaries add up to what the gas
// loses.
struct Flow {
  // Means weighted by the mass flow. Where under a tenth of it is net flow, its
  // magnitude is the weight, and where there is none the area is.
  struct Means {
    double total_pressure;
    double total_temperature;
    double mach;
    // In degrees, of the mean velocity: from x towards y or, in a flow about an
    // axis, from the plane through the axis towards the direction of a positive
    // rotation. It is 0 where nothing flows.
    double angle;
  };

  double mass;
  double energy;  // All of it: the total enthalpy, the heat and a wall's work.
  // On a wall, what is conducted. Elsewhere, all that is not total enthalpy.
  double heat;
  std::vector<double> scalars;
  double pressure;  // The mean over the area.
  Means means;
  Means absolute;  // The same in the fixed frame.
};

// Measures the Flow of each boundary in a list. The equation must be that of a
// gas, and `schedule` must outlive this object. Every rank must make the same
// calls.
class Flows {
 public:
  Flows(Schedule& schedule, const std::vector<int>& boundaries);

  std::vector<Flow> Measure(Field& state, double time);

 private:
  struct Gas {
    double theta;  // P / rho
    Point velocity;
    double pressure;
  };

  Gas GasAt(const BoundarySweep::Face& face, int i,
            const BoundarySweep::Node& node) const;
  void AddMeans(const Gas& gas, const Point& x, const double* weights,
                double* sums) const;

  BoundarySweep sweep_;
  const Scheme& scheme_;
  const Fluid& fluid_;
  Point rotation_;                // The frame's angular velocity.
  std::optional<Rotation> axis_;  // That about which the angle is taken.
};

// The moment of the fluid's force about a point, on each boundary of a sweep,
// as [boundary][axis] with three axes. Every rank must call it.
std::vector<double> MeasureMoments(BoundarySweep& sweep, const Point& about,
                                   Field& state, double time);

}  // namespace nsfr

#endif  // NSFR_OPERATORS_DIAGNOSTICS_FLOWS_H_
