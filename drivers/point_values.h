// What Solver::Sample() returns.
#ifndef NSFR_DRIVERS_POINT_VALUES_H_
#define NSFR_DRIVERS_POINT_VALUES_H_

#include <string>
#include <vector>

namespace nsfr {

// The flow at some points.
struct PointValues {
  // Such as "density" or "velocity". A vector has a column for each axis, but
  // the vorticity in 2D has one.
  struct Quantity {
    std::string name;
    int columns;
    bool is_vector;
  };

  std::vector<Quantity> quantities;
  // As [point][column], with the columns of each quantity in turn. A point
  // outside the mesh has NaN.
  std::vector<double> values;
  // Each point's distance from the mesh, which is 0 for one inside.
  std::vector<double> distances;
};

}  // namespace nsfr

#endif  // NSFR_DRIVERS_POINT_VALUES_H_
