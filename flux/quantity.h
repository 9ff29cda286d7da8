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
  // of the element. They are given if a quantity needs a gradient.
  std::array<const double*, 3> derivatives = {};
  std::array<const double*, 3> tangents = {};
  // An axisymmetric flow gives this with them.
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
  kInLines = 16,  // Solver::Sample() gives these too.
  kInSlices = 32,
};

// One quantity that an output can show, such as the pressure: a row of the
// table of quantities.
struct Quantity {
  // Writes three values for a vector, with zeros along the axes that the mesh
  // lacks, and otherwise one.
  using Evaluate = std::function<void(const FlowPoint& point, double* values)>;

  int size() const { return is_vector ? 3 : 1; }
  // The first axis whose component need not be zero on a mesh of this
  // dimension, and the number of such axes.
  int FirstAxis(int dimension) const {
    return is_axial && dimension == 2 ? 2 : 0;
  }
  int Axes(int dimension) const {
    return !is_vector || (is_axial && dimension == 2) ? 1 : dimension;
  }

  std::string name;   // The name of its array or its column.
  unsigned shown_in;  // ShownIn bits.
  Evaluate evaluate;
  bool is_vector = false;
  // Whether it is a vector such as a curl, which in 2D points along z.
  bool is_axial = false;
  bool needs_gradient = false;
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
  bool need_gradient() const;
  // Appends the values of all rows. A vector has three.
  void AppendValues(const FlowPoint& point, std::vector<double>& values) const;

  // For a table, in which a vector has a column for each of its Axes(): the
  // number of the columns, their names, each with a `prefix`, and their values.
  int columns() const { return columns_; }
  std::vector<std::string> ColumnNames(const std::string& prefix = "") const;
  void WriteColumns(const FlowPoint& point, double* values) const;
  void AppendColumns(const FlowPoint& point,
                     std::vector<double>& values) const {
    values.resize(values.size() + columns_);
    WriteColumns(point, values.data() + values.size() - columns_);
  }

 private:
  int columns_ = 0;
  int dimension_;
  std::vector<Quantity> rows_;
};

}  // namespace nsfr

#endif  // NSFR_FLUX_QUANTITY_H_
