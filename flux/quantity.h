// The table of the quantities that outputs show at a point.
#ifndef NSFR_FLUX_QUANTITY_H_
#define NSFR_FLUX_QUANTITY_H_

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "flux/layout.h"

namespace nsfr {

// The flow at one point, from which a Quantity is evaluated.
struct FlowPoint {
  const double* state;   // The conservative variables.
  const double* inputs;  // The same state as density, velocity and so on.
  // The derivatives of the state and of the position along each reference axis
  // of the element. Only snapshots give them.
  std::array<const double*, 3> derivatives = {};
  std::array<const double*, 3> tangents = {};
  // Snapshots of an axisymmetric flow give this too.
  std::optional<double> radius = {};
  // A cache of the 3 by 3 velocity gradient, which the first quantity to need
  // it fills.
  mutable std::optional<std::array<double, 9>> velocity_gradient = {};
};

// The outputs that can show a quantity, as bits.
enum ShownIn : unsigned {
  kInSnapshots = 1,
  kInProbes = 2,
  kInSurfaces = 4,
  kInRanges = 8,  // `nsfr check` prints its least and greatest value.
};

// One quantity that an output can show, such as the pressure: a row of the
// table of quantities.
struct Quantity {
  // Writes three values for a vector, with zeros along the axes that the mesh
  // lacks, and otherwise one.
  using Evaluate = std::function<void(const FlowPoint& point, double* values)>;

  int size() const { return is_vector ? 3 : 1; }

  std::string name;   // The name of its array or its column.
  unsigned shown_in;  // ShownIn bits.
  Evaluate evaluate;
  bool is_vector = false;
  const char* title = nullptr;  // What a message calls it, if not by its name.
};

// The quantities that one output shows. Construct it once, and then call
// AppendValues() or AppendColumns() for each point.
class Quantities {
 public:
  // The rows of the state's own variables come first, and then the `derived`
  // ones.
  Quantities(const Layout& layout, const std::vector<Quantity>& derived,
             int dimension, ShownIn output);

  const std::vector<Quantity>& rows() const { return rows_; }
  // Appends the values of all rows. A vector has three.
  void AppendValues(const FlowPoint& point, std::vector<double>& values) const {
    Append(point, 3, values);
  }

  // For a table, in which a vector has a column for each axis of the mesh: the
  // names of the columns, each with a `prefix`, and their values.
  std::vector<std::string> ColumnNames(const std::string& prefix = "") const;
  void AppendColumns(const FlowPoint& point,
                     std::vector<double>& values) const {
    Append(point, dimension_, values);
  }

 private:
  void Append(const FlowPoint& point, int axes,
              std::vector<double>& values) const;

  int dimension_;
  std::vector<Quantity> rows_;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_QUANTITY_H_
