#include "operators/diagnostics/point_sampler.h"

#include <algorithm>

#include "mesh/geometry.h"
#include "operators/element/inputs.h"

namespace nsfr {

// Evaluates the polynomials of one element at a time, with their derivatives
// along the reference axes.
class PointSampler::PartialSums {
 public:
  PartialSums(const ReferenceElement& element, int components, bool derivatives)
      : element_(element), components_(components), derivatives_(derivatives) {
    for (int level = 0; level <= element.dimension; ++level)
      levels_[level].resize((1 + level) * SizeAt(level));
  }

  // Takes the nodal values, as [node][component] and `stride` apart.
  template <class Scalar>
  void Load(const std::array<int, 3>& axes, const Scalar* nodal, int stride) {
    std::array<int, 3> counts = {1, 1, 1};
    std::array<int, 3> steps = {};
    for (int i = 0; i < element_.dimension; ++i) {
      counts[i] = element_.n;
      steps[i] = element_.stride(axes[i]) * components_ * stride;
    }
    double* to = levels_[0].data();
    for (int i = 0; i < counts[0]; ++i) {
      for (int j = 0; j < counts[1]; ++j) {
        for (int k = 0; k < counts[2]; ++k) {
          const Scalar* from =
              nodal + i * steps[0] + j * steps[1] + k * steps[2];
          for (int c = 0; c < components_; ++c) *to++ = from[c * stride];
        }
      }
    }
  }

  // The components at one of the element's sites, and then their derivatives
  // along each of its `axes`. The sites must come in their order.
  const double* At(const Element& element, size_t site) {
    const int n = element_.n;
    for (int level = element.sites[site].shared; level < element_.dimension;
         ++level) {
      const double* weights =
          &element.weights[(site * element_.dimension + level) * 2 * n];
      const int size = SizeAt(level + 1);
      const double* in = levels_[level].data();
      double* out = levels_[level + 1].data();
      for (int i = 0; i <= (derivatives_ ? level : 0); ++i)
        Sum(weights, in + i * n * size, size, out + i * size);
      if (derivatives_) Sum(weights + n, in, size, out + (level + 1) * size);
    }
    return levels_[element_.dimension].data();
  }

 private:
  int SizeAt(int level) const {
    return Power(element_.n, element_.dimension - level) * components_;
  }

  // Adds up n rows of `size` values. Rows are taken in pairs, to halve the
  // stores.
  void Sum(const double* weights, const double* rows, int size,
           double* out) const {
    const int n = element_.n;
    const int odd = n % 2;
    const double second = odd == 1 ? 0 : weights[1];
#pragma omp simd
    for (int i = 0; i < size; ++i)
      out[i] = weights[0] * rows[i] + second * rows[size + i];
    for (int k = 2 - odd; k < n; k += 2) {
      const double* pair = rows + k * size;
#pragma omp simd
      for (int i = 0; i < size; ++i)
        out[i] += weights[k] * pair[i] + weights[k + 1] * pair[size + i];
    }
  }

  const ReferenceElement& element_;
  int components_;
  bool derivatives_;
  // Level i has been summed along the first i axes. It holds the values, and
  // then the derivative along each of those axes.
  std::array<std::vector<double>, 4> levels_;
};

PointSampler::PointSampler(const Space& space,
                           const std::vector<ElementPoints>& elements,
                           ShownIn output)
    : space_(space), quantities_(space.scheme().QuantitiesIn(output)) {
  size_t rows = 0;
  for (const ElementPoints& points : elements) {
    elements_.push_back(Prepare(points, rows));
    rows += points.references.size();
  }
  values_.resize(rows * width());
}

PointSampler::Element PointSampler::Prepare(const ElementPoints& points,
                                            size_t first_row) const {
  const ReferenceElement& reference = space_.element();
  const int dimension = reference.dimension;
  Element element = {points.slot, {0, 1, 2}, {}, {}};
  for (const Point& point : points.references)
    element.sites.push_back({first_row++, point, 0, {}, 0});
  // A point's own values must not depend on the others that are asked for, so
  // only a whole plane of them changes the order of the sums.
  for (int axis = 0; axis < dimension && points.are_in_a_plane; ++axis) {
    if (std::ranges::all_of(points.references, [&](const Point& point) {
          return point[axis] == points.references[0][axis];
        }))
      std::swap(element.axes[0], element.axes[axis]);
  }
  const auto in_order = [&](const Site& site) {
    const Point& at = site.reference;
    return Point{at[element.axes[0]], at[element.axes[1]], at[element.axes[2]]};
  };
  std::ranges::sort(element.sites, {}, in_order);

  const std::vector<double>& nodes = reference.basis.rule.points;
  const Matrix derivative = DerivativeMatrix(nodes);
  for (size_t i = 0; i < element.sites.size(); ++i) {
    Site& site = element.sites[i];
    const Point at = in_order(site);
    while (i > 0 && site.shared < dimension &&
           at[site.shared] == in_order(element.sites[i - 1])[site.shared])
      ++site.shared;
    for (int level = 0; level < dimension; ++level) {
      const Matrix row = InterpolationMatrix(nodes, {at[level]});
      std::ranges::copy(row.entries, std::back_inserter(element.weights));
      std::ranges::copy(ApplyAlong(row, reference.n, derivative.entries),
                        std::back_inserter(element.weights));
    }
  }
  if (!quantities_.need_gradient()) return element;

  PartialSums shape(reference, dimension, /*derivatives=*/true);
  shape.Load(
      element.axes,
      SchemeCoordinates(space_.mesh(), space_.batches().element(points.slot),
                        reference.basis, nodes)
          .data(),
      1);
  for (size_t i = 0; i < element.sites.size(); ++i) {
    const double* x = shape.At(element, i);
    element.sites[i].radius = x[1];
    for (int level = 0; level < dimension; ++level)
      std::copy_n(x + (1 + level) * dimension, dimension,
                  element.sites[i].tangents[element.axes[level]].begin());
  }
  return element;
}

void PointSampler::SampleElement(const Element& element, const Field& state,
                                 bool troubled, PartialSums& sums) {
  const Scheme& scheme = space_.scheme();
  const int variables = scheme.variables();
  WithType(state.batch(element.slot.batch) + element.slot.lane,
           [&](const auto* u) { sums.Load(element.axes, u, space_.lanes()); });
  std::vector<double> inputs(variables);
  std::vector<double> bounded;
  for (size_t i = 0; i < element.sites.size(); ++i) {
    const Site& site = element.sites[i];
    const double* u = sums.At(element, i);
    FlowPoint point = {u, inputs.data()};
    std::copy_n(u, variables, inputs.begin());
    scheme.model().FromConservative(scheme.dimension, inputs.data());
    // Nearly always the polynomial stands.
    if (troubled || scheme.bounds_scalars || !AreValidInputs(scheme, inputs)) {
      bounded = SampleGrid::At(space_.element().basis.rule.points,
                               scheme.dimension, site.reference)
                    .State(scheme, state.Get(element.slot), troubled);
      point.state = bounded.data();
      std::ranges::copy(InputsOfStates(scheme, bounded), inputs.begin());
    }
    for (int level = 0; level < scheme.dimension; ++level) {
      const int axis = element.axes[level];
      point.derivatives[axis] = u + (1 + level) * variables;
      point.tangents[axis] = site.tangents[axis].data();
    }
    if (scheme.axisymmetric) point.radius = site.radius;
    quantities_.WriteColumns(point, &values_[site.row * width()]);
  }
}

const std::vector<double>& PointSampler::Sample(const Field& state,
                                                const IsTroubled& troubled) {
  const int count = static_cast<int>(elements_.size());
  constexpr int kElementsInTask = 128;
  const auto sample = [&](int task, int /*thread*/) {
    PartialSums sums(space_.element(), space_.scheme().variables(),
                     quantities_.need_gradient());
    for (const Element& element : absl::MakeSpan(elements_).subspan(
             task * kElementsInTask, kElementsInTask))
      SampleElement(element, state, troubled(element.slot), sums);
  };
  space_.Share((count + kElementsInTask - 1) / kElementsInTask, sample);
  return values_;
}

}  // namespace nsfr
