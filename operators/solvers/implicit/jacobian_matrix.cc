#include "operators/solvers/implicit/jacobian_matrix.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "absl/strings/str_format.h"
#include "mesh/support/mix.h"
#include "mesh/support/status.h"
#include "operators/element/inputs.h"
#include "operators/solvers/sparse/graph.h"

namespace nsfr {

namespace {

// A state's values, as [element][node][variable] in the order of the curve.
using StateValues = std::vector<double>;

// The differences of du/dt about one state.
class CentralDifferences {
 public:
  CentralDifferences(Discretization& discretization, const Field& state,
                     double time)
      : discretization_(discretization), time_(time) {
    for (const Slot slot : slots_)
      std::ranges::copy(state.Get(slot), std::back_inserter(state_));
    for (size_t element = 0; element < slots_.size(); ++element)
      u_.Set(slots_[element], {&state_[element * size_], size_});
    space_.FillPadding(u_);
    ChooseSteps();
  }

  size_t values_per_element() const { return size_; }
  // The change of one value that balances truncation against round-off.
  double StepOf(size_t index) const { return steps_[index]; }

  // Evaluates du/dt on either side of the state. Each entry of `changes` is the
  // index of a value, and the change of it.
  absl::Status Evaluate(const std::vector<std::pair<size_t, double>>& changes) {
    absl::Status status;
    for (const int sign : {1, -1, 0}) {
      for (const auto& [index, change] : changes)
        At(u_, index) = state_[index] + sign * change;
      if (sign == 0) break;
      discretization_.Rhs(u_, time_, sign > 0 ? above_ : below_);
      status.Update(discretization_.CheckRhs());
    }
    return status;
  }

  // Calls `take` with the index and the half difference of each value of an
  // element's du/dt that the last Evaluate() has changed.
  template <class Take>
  void ForEachChange(int element, Take take) const {
    const Slot slot = slots_[element];
    const size_t lanes = space_.lanes();
    const ConstScalars below = below_.batch(slot.batch) + slot.lane;
    WithType(above_.batch(slot.batch) + slot.lane, [&](const auto* above) {
      for (size_t i = 0; i < size_; ++i) {
        const double difference = above[i * lanes] - below[i * lanes];
        if (difference != 0) take(element * size_ + i, difference / 2);
      }
    });
  }

 private:
  ScalarReference At(Field& field, size_t index) const {
    const Slot slot = slots_[index / size_];
    return field.batch(slot.batch)[index % size_ * space_.lanes() + slot.lane];
  }

  void ChooseSteps() {
    const Scheme& scheme = space_.scheme();
    steps_ = state_;
    if (scheme.traits().positives.empty()) {
      // The variable may pass through zero.
      const double most = std::abs(
          std::ranges::max(state_, {}, [](double u) { return std::abs(u); }));
      std::ranges::fill(steps_, most > 0 ? most : 1);
    } else {
      for (size_t at = 0; at < steps_.size(); at += scheme.variables())
        ToTypicalSizes(scheme, /*wave_speed=*/0, &steps_[at]);
    }
    // A power of two is added to a value with next to no rounding.
    const double share = std::cbrt(Epsilon(scheme.precision));
    for (double& step : steps_) step = std::ldexp(1, std::ilogb(share * step));
  }

  Discretization& discretization_;
  const Space& space_ = discretization_.space();
  double time_;
  absl::Span<const Slot> slots_ = space_.batches().slots();
  size_t size_ =
      static_cast<size_t>(space_.element().nodes) * space_.element().variables;
  StateValues state_;
  StateValues steps_;
  Field u_ = space_.NewState();
  Field above_ = space_.NewState();
  Field below_ = space_.NewState();
};

// A change of each value of these elements, by a random share of its step.
std::vector<std::pair<size_t, double>> RandomChanges(
    const CentralDifferences& differences, size_t first_element,
    size_t end_element) {
  const size_t size = differences.values_per_element();
  std::vector<std::pair<size_t, double>> changes;
  for (size_t i = first_element * size; i < end_element * size; ++i)
    changes.emplace_back(i, differences.StepOf(i) *
                                (static_cast<double>(Mix(1, i) % 32) - 15.5) /
                                16);
  return changes;
}

// Adds each element's neighbours to its list.
void Widen(const Mesh& mesh, std::vector<std::set<int>>& lists) {
  for (std::set<int>& list : lists) {
    for (const int element : std::vector(list.begin(), list.end())) {
      for (int face = 0; face < 2 * mesh.dimension(); ++face) {
        ForEachNeighbour(mesh, element, face, [&](const FaceLink& link) {
          list.insert(static_cast<int>(link.element));
        });
      }
    }
  }
}

// For each element, those whose du/dt may depend on it. A condition that sums
// over its boundary joins all the elements there, and a trial finds those.
absl::StatusOr<Graph> ReachOfElements(const Space& space,
                                      CentralDifferences& differences) {
  const Mesh& mesh = space.mesh();
  const int elements = static_cast<int>(mesh.size());
  const bool viscous = space.scheme().is_viscous();
  std::vector<std::set<int>> lists(elements);
  std::vector<std::set<int>> on_boundaries(mesh.boundary_names().size());
  for (int element = 0; element < elements; ++element) {
    lists[element] = {element};
    for (int face = 0; face < 2 * mesh.dimension(); ++face) {
      const FaceLink link = mesh.Link(element, face);
      if (link.is_boundary()) on_boundaries[link.boundary].insert(element);
    }
  }
  Widen(mesh, lists);
  if (viscous) Widen(mesh, lists);
  std::vector<std::set<int>> joined;
  for (const std::set<int>& members : on_boundaries) {
    if (members.empty()) continue;
    const int tried = *members.begin();
    NSFR_RETURN_IF_ERROR(
        differences.Evaluate(RandomChanges(differences, tried, tried + 1)));
    std::set<int> reached;
    for (int element = 0; element < elements; ++element) {
      if (lists[tried].contains(element)) continue;
      differences.ForEachChange(
          element, [&](size_t, double) { reached.insert(element); });
    }
    if (reached.empty()) continue;
    reached.insert(members.begin(), members.end());
    joined.push_back(std::move(reached));
  }
  if (viscous) Widen(mesh, joined);
  for (const std::set<int>& group : joined) {
    for (const int element : group)
      lists[element].insert(group.begin(), group.end());
  }
  Graph graph;
  for (const std::set<int>& list : lists)
    graph.Append(std::vector(list.begin(), list.end()));
  return graph;
}

// Each row counts relative to the step of its own value.
absl::StatusOr<double> MismatchOf(const JacobianEntries& matrix, int elements,
                                  CentralDifferences& differences) {
  const auto changes = RandomChanges(differences, 0, elements);
  NSFR_RETURN_IF_ERROR(differences.Evaluate(changes));
  StateValues product(changes.size());
  for (size_t k = 0; k < matrix.values.size(); ++k)
    product[matrix.rows[k]] +=
        matrix.values[k] * changes[matrix.columns[k]].second;
  const auto norm = [&] {
    double sum = 0;
    for (size_t i = 0; i < product.size(); ++i)
      sum += std::pow(product[i] / differences.StepOf(i), 2);
    return std::sqrt(sum);
  };
  const double size = norm();
  for (int element = 0; element < elements; ++element)
    differences.ForEachChange(
        element, [&](size_t i, double change) { product[i] -= change; });
  return size > 0 ? norm() / size : 0;
}

}  // namespace

absl::StatusOr<JacobianEntries> MeasureJacobian(
    Discretization& discretization, const Field& state, double time,
    double max_bytes, absl::FunctionRef<absl::Status()> proceed) {
  const Space& space = discretization.space();
  CentralDifferences differences(discretization, state, time);
  const size_t size = differences.values_per_element();
  if (space.mesh().size() * size > std::numeric_limits<int32_t>::max())
    return BadInput("the state has too many values for a Jacobian matrix");
  const absl::StatusOr<Graph> reach = ReachOfElements(space, differences);
  NSFR_RETURN_IF_ERROR(reach.status());
  const Graph colours = ColourColumns(*reach);

  // A growing array is copied, and so needs its room twice.
  constexpr double kBytesPerEntry = 2 * (sizeof(double) + 2 * sizeof(int32_t));
  JacobianEntries matrix;
  for (size_t trial = 0; trial < size * colours.size(); ++trial) {
    NSFR_RETURN_IF_ERROR(proceed());
    std::vector<std::pair<size_t, double>> changes;
    for (const int element :
         colours[static_cast<int>(trial % colours.size())]) {
      const size_t column = element * size + trial / colours.size();
      changes.emplace_back(column, differences.StepOf(column));
    }
    NSFR_RETURN_IF_ERROR(differences.Evaluate(changes));
    for (const std::pair<size_t, double>& change : changes) {
      for (const int element :
           (*reach)[static_cast<int>(change.first / size)]) {
        differences.ForEachChange(element, [&](size_t row, double difference) {
          matrix.rows.push_back(static_cast<int32_t>(row));
          matrix.columns.push_back(static_cast<int32_t>(change.first));
          matrix.values.push_back(difference / change.second);
        });
      }
    }
    if (kBytesPerEntry * static_cast<double>(matrix.values.size()) > max_bytes)
      return absl::ResourceExhaustedError(absl::StrFormat(
          "the Jacobian matrix needs more than the %.3g GB that it may take. "
          "Use fewer elements, or a lower degree",
          max_bytes / 1e9));
  }
  const absl::StatusOr<double> mismatch =
      MismatchOf(matrix, reach->size(), differences);
  NSFR_RETURN_IF_ERROR(mismatch.status());
  matrix.mismatch = *mismatch;
  std::vector<int64_t> places(reach->size());
  for (int element = 0; element < reach->size(); ++element)
    places[element] = space.mesh().FileIndex(element);
  for (std::vector<int32_t>* indices : {&matrix.rows, &matrix.columns}) {
    for (int32_t& index : *indices)
      index = static_cast<int32_t>(places[index / size] * size + index % size);
  }
  return matrix;
}

}  // namespace nsfr
