#include "operators/element/metrics.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>

#include "absl/strings/str_format.h"
#include "mesh/geometry.h"

namespace nsfr {

namespace {

absl::Status Tangled(const Mesh& mesh, int64_t element, int degree) {
  const Point centre =
      PointAt(mesh.Coordinates(element, {0.0}), mesh.dimension(), 0);
  return absl::InvalidArgumentError(absl::StrFormat(
      "element %d near %s is tangled at degree %d: its Jacobian is not "
      "positive at every node. Refine the mesh there, bend it less, or raise "
      "the degree to the mesh's order",
      mesh.Tag(element), Describe(centre, mesh.dimension()), degree));
}

// The kernels square a face's area, and divide by the volume.
bool FitsFloats(const double* inverse_widths, int dimension) {
  const auto within = [](double x, double most) {
    return x < most && x > 1 / most;
  };
  const double inverse_volume = std::accumulate(
      inverse_widths, inverse_widths + dimension, 1.0, std::multiplies());
  return within(inverse_volume, 1e25) &&
         std::all_of(inverse_widths, inverse_widths + dimension,
                     [&](double inverse) {
                       return within(inverse, 1e13) &&
                              within(inverse / inverse_volume, 1e13);
                     });
}

}  // namespace

double CartesianArea(const Point& widths, int dimension, int axis) {
  double area = 1;
  for (int other = 0; other < dimension; ++other) {
    if (other != axis) area *= widths[other] / 2;
  }
  return area;
}

MeshMetrics::MeshMetrics(const Mesh& mesh, const Batches& batches,
                         const ReferenceElement& element,
                         const Communicator& ranks, int threads,
                         const EarlierMetrics& earlier)
    : cartesian_batches_(batches.cartesian_count()) {
  const int dimension = element.dimension;
  const int lanes = batches.lanes();
  const int curved = batches.count() - cartesian_batches_;
  constants_ =
      Field(batches.count(), 1, BatchMetrics::kConstants, batches.format());
  const MetricSizes sizes(element);
  mass_ = Field(curved, 1, sizes.mass, batches.format());
  cofactors_ = Field(curved, 1, sizes.cofactors, batches.format());
  face_cofactors_ = Field(curved, 1, sizes.face_cofactors, batches.format());
  jacobian_ratios_ = Field(curved, 1, 1, {lanes});

  if (mesh.is_axisymmetric())
    hoop_ = Field(curved, 1, element.nodes, batches.format());
  int64_t tangled = mesh.size();
  double least_ratio = 1;
  double thinnest = 0;
  double aspect = 1;
  int64_t fits = 1;
#pragma omp parallel for num_threads(threads) schedule(static) \
    reduction(min                                              \
              : tangled, least_ratio, fits) reduction(max      \
                                                      : thinnest, aspect)
  for (int batch = 0; batch < batches.count(); ++batch) {
    for (int lane = 0; lane < lanes; ++lane) {
      const Slot slot = {batch, lane};
      const int64_t id = batches.element(slot);
      if (const std::optional<Point> widths = mesh.CartesianWidths(id)) {
        SetCartesian(slot, *widths, dimension);
      } else {
        const std::optional<Slot> known =
            earlier.metrics != nullptr ? earlier.slot_of(id) : std::nullopt;
        if (known) {
          CopyCurved(*earlier.metrics, *known, slot);
        } else {
          SetCurved(slot, mesh, id, element);
        }
        const double ratio =
            jacobian_ratios_.batch(batch - cartesian_batches_)[lane];
        if (!(ratio > 0)) tangled = std::min(tangled, id);
        least_ratio = std::min(least_ratio, ratio);
      }
      const std::vector<double> constants = constants_.Get(slot);
      const double* first = &constants[BatchMetrics::kInverseWidth];
      const auto [least, most] = std::minmax_element(first, first + dimension);
      if (!FitsFloats(first, dimension)) fits = 0;
      thinnest = std::max(thinnest, *most);
      aspect = std::max(aspect, *most / *least);
    }
  }
  status_ = ranks.Agree(tangled < mesh.size()
                            ? Tangled(mesh, tangled, element.scheme.degree)
                            : absl::OkStatus(),
                        tangled);
  quality_ = {1 / ranks.Max(thinnest), ranks.Max(aspect),
              -ranks.Max(-least_ratio), ranks.Min(fits) == 1};
}

void MeshMetrics::SetCartesian(Slot slot, const Point& widths, int dimension) {
  std::array<double, BatchMetrics::kConstants> constants = {};
  double jacobian = 1;
  for (int axis = 0; axis < dimension; ++axis) jacobian *= widths[axis] / 2;
  constants[BatchMetrics::kJacobian] = jacobian;
  constants[BatchMetrics::kInverseJacobian] = 1 / jacobian;
  for (int axis = 0; axis < dimension; ++axis) {
    constants[BatchMetrics::kArea + axis] =
        CartesianArea(widths, dimension, axis);
    constants[BatchMetrics::kInverseWidth + axis] = 1 / widths[axis];
  }
  constants_.Set(slot, constants);
}

void MeshMetrics::CopyCurved(const MeshMetrics& earlier, Slot from, Slot to) {
  constants_.CopyLane(earlier.constants_, from, to);
  from.batch -= earlier.cartesian_batches_;
  to.batch -= cartesian_batches_;
  for (const auto field : {&MeshMetrics::mass_, &MeshMetrics::cofactors_,
                           &MeshMetrics::face_cofactors_, &MeshMetrics::hoop_,
                           &MeshMetrics::jacobian_ratios_})
    (this->*field).CopyLane(earlier.*field, from, to);
}

void MeshMetrics::SetCurved(Slot slot, const Mesh& mesh, int64_t id,
                            const ReferenceElement& element) {
  const int dimension = element.dimension;
  auto [jacobian, cofactors, on_faces, hoop] =
      ComputeMetrics(mesh, id, element.basis);

  std::array<double, BatchMetrics::kConstants> constants = {};
  std::vector<double> mass(element.nodes);
  const double* cofactor = cofactors.data();
  for (int node = 0; node < element.nodes; ++node) {
    mass[node] = element.weights[node] * jacobian[node];
    for (int axis = 0; axis < dimension; ++axis) {
      double square = 0;
      for (int i = 0; i < dimension; ++i, ++cofactor) {
        square += *cofactor * *cofactor;
      }
      double& inverse_width = constants[BatchMetrics::kInverseWidth + axis];
      inverse_width =
          std::max(inverse_width, std::sqrt(square) / (2 * jacobian[node]));
    }
  }
  constants_.Set(slot, constants);
  slot.batch -= cartesian_batches_;
  mass_.Set(slot, mass);
  cofactors_.Set(slot, cofactors);

  if (element.on_gauss_nodes()) face_cofactors_.Set(slot, on_faces);
  if (!hoop.empty()) {
    // The ratio is that of the plane element.
    const std::vector<double> x =
        SchemeCoordinates(mesh, id, element.basis, element.basis.rule.points);
    for (int node = 0; node < element.nodes; ++node) {
      hoop[node] *= element.weights[node];
      jacobian[node] /= std::abs(x[2 * node + 1]);
    }
    hoop_.Set(slot, hoop);
  }
  const auto [least, most] =
      std::minmax_element(jacobian.begin(), jacobian.end());
  jacobian_ratios_.Set(slot, {*least / std::abs(*most)});
}

std::vector<double> MeshMetrics::FaceCofactors(const ReferenceElement& element,
                                               Slot slot, int face) const {
  const int dimension = element.dimension;
  const size_t lanes = constants_.lanes();
  const BatchMetrics own = (*this)[slot.batch];
  std::vector<double> cofactors;
  cofactors.reserve(element.face_nodes * dimension);
  for (int i = 0; i < element.face_nodes; ++i) {
    const ConstScalars vector =
        element.on_gauss_nodes()
            ? own.face_cofactors +
                  (face * element.face_nodes + i) * dimension * lanes
            : own.cofactors +
                  (element.in_volume.Nodes(face)[i] * dimension + face / 2) *
                      dimension * lanes;
    for (int axis = 0; axis < dimension; ++axis)
      cofactors.push_back(vector[axis * lanes + slot.lane]);
  }
  return cofactors;
}

BatchMetrics MeshMetrics::operator[](int batch) const {
  const int curved = batch - cartesian_batches_;
  if (curved < 0) {
    return {false, constants_.batch(batch), {}, {}, {}};
  }
  return {true,
          constants_.batch(batch),
          mass_.batch(curved),
          cofactors_.batch(curved),
          face_cofactors_.batch(curved),
          hoop_.empty() ? ConstScalars() : hoop_.batch(curved)};
}

}  // namespace nsfr
