#include "mesh/geometry.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>
#include <numeric>

#include "mesh/face_numbering.h"

namespace nsfr {

namespace {

// Component i of the cross product of two vectors.
double CrossComponent(const double* a, const double* b, int i) {
  const int j = (i + 1) % 3;
  const int k = (i + 2) % 3;
  return a[j] * b[k] - a[k] * b[j];
}

// Round-off in the curl form grows with the distance from the origin.
void Centre(std::vector<double>& coordinates, int dimension) {
  const size_t last = coordinates.size() - dimension;
  for (int axis = 0; axis < dimension; ++axis) {
    const double middle = (coordinates[axis] + coordinates[last + axis]) / 2;
    for (size_t i = axis; i < coordinates.size(); i += dimension) {
      coordinates[i] -= middle;
    }
  }
}

std::vector<double> Potential(const std::vector<double>& x,
                              const std::vector<double>& tangent) {
  std::vector<double> potential(x.size());
  for (size_t at = 0; at < x.size(); at += 3) {
    for (int n = 0; n < 3; ++n)
      potential[at + n] = CrossComponent(&x[at], &tangent[at], n) / 2;
  }
  return potential;
}

std::vector<double> CurlFormCofactors(const Matrix& derivative,
                                      const std::vector<double>& x,
                                      const ReferenceDerivatives& tangents) {
  std::vector<double> cofactors(3 * x.size());
  for (int k = 0; k < 3; ++k) {
    const ReferenceDerivatives derivatives =
        Differentiate(derivative, 3, 3, Potential(x, tangents[k]));
    const size_t i = (k + 1) % 3;
    const size_t j = (k + 2) % 3;
    for (size_t at = 0; at < x.size(); at += 3) {
      for (int n = 0; n < 3; ++n) {
        cofactors[3 * (at + i) + n] += derivatives[j][at + n];
        cofactors[3 * (at + j) + n] -= derivatives[i][at + n];
      }
    }
  }
  return cofactors;
}

std::vector<double> PlaneCofactors(const ReferenceDerivatives& tangents) {
  std::vector<double> cofactors;
  for (size_t at = 0; at < tangents[0].size(); at += 2) {
    cofactors.insert(cofactors.end(), {tangents[1][at + 1], -tangents[1][at],
                                       -tangents[0][at + 1], tangents[0][at]});
  }
  return cofactors;
}

// From the coordinates `x` of a face across `axis`.
std::vector<double> FaceCofactors(const Matrix& derivative, int dimension,
                                  int axis, std::vector<double> x) {
  if (dimension == 1) return {1.0};
  Centre(x, dimension);
  const ReferenceDerivatives tangents =
      Differentiate(derivative, dimension - 1, dimension, x);
  const double sign = axis == 1 ? -1 : 1;
  if (dimension == 2) {
    for (size_t at = 0; at < x.size(); ++at)
      x[at] = (at % 2 == 0 ? sign : -sign) * tangents[0][at ^ 1];
    return x;
  }
  const std::vector<double> first =
      ApplyAlong(derivative, 3, Potential(x, tangents[1]));
  const std::vector<double> second =
      ApplyAlong(derivative, 3 * derivative.columns, Potential(x, tangents[0]));
  for (size_t at = 0; at < x.size(); ++at)
    x[at] = sign * (first[at] - second[at]);
  return x;
}

// Returns those of all faces, and puts them in their nodes' `cofactors` too.
std::vector<double> SetFaceCofactors(const Matrix& derivative, int dimension,
                                     const std::vector<double>& x,
                                     std::vector<double>& cofactors) {
  const FaceNumbering numbering(dimension, derivative.columns,
                                FaceNumbering::Storage::kVolume);
  std::vector<double> all;
  for (int face = 0; face < 2 * dimension; ++face) {
    const int* nodes = numbering.Nodes(face);
    std::vector<double> own(numbering.face_nodes() * dimension);
    for (int i = 0; i < numbering.face_nodes(); ++i)
      std::copy_n(&x[nodes[i] * dimension], dimension, &own[i * dimension]);
    own = FaceCofactors(derivative, dimension, face / 2, std::move(own));
    for (int i = 0; i < numbering.face_nodes(); ++i)
      std::copy_n(&own[i * dimension], dimension,
                  &cofactors[(nodes[i] * dimension + face / 2) * dimension]);
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

// The cofactors of a ring, from the coordinates `x` on the Lobatto grid. The
// axial parts are derivatives of the polynomial through pi r^2, so that they
// have no divergence, and a uniform flow along the axis is kept.
std::vector<double> RevolvedCofactors(const Matrix& derivative,
                                      const std::vector<double>& x,
                                      const ReferenceDerivatives& tangents) {
  constexpr double kPi = std::numbers::pi;
  std::vector<double> discs;
  for (size_t at = 1; at < x.size(); at += 2)
    discs.push_back(kPi * (x[at] - x[1]) * (x[at] + x[1]));
  const ReferenceDerivatives rings = Differentiate(derivative, 2, 1, discs);
  std::vector<double> cofactors;
  for (size_t node = 0; node < discs.size(); ++node) {
    const double circumference = 2 * kPi * x[2 * node + 1];
    cofactors.insert(cofactors.end(),
                     {rings[1][node], -circumference * tangents[1][2 * node],
                      -rings[0][node], circumference * tangents[0][2 * node]});
  }
  return cofactors;
}

// Turns the Jacobian and the cofactors of a plane element into those of its
// ring. `x` and `tangents` are on the Lobatto grid.
Metrics Revolved(const LineBasis& basis, const Matrix& derivative,
                 const std::vector<double>& x, ReferenceDerivatives tangents) {
  const auto at_nodes = [&](int axes, int components,
                            const std::vector<double>& values) {
    return basis.node_set == NodeSet::kLobatto
               ? values
               : ApplyAlongAll(basis.from_lobatto, axes, components, values);
  };
  const std::vector<double> cofactors =
      RevolvedCofactors(derivative, x, tangents);
  Metrics ring = {{}, at_nodes(2, 4, cofactors), {}};
  for (int face = 0; face < 4; ++face) {
    std::vector<double> own;
    for (int i = 0; i < basis.size; ++i) {
      const double* normal =
          &cofactors[4 * VolumeNode(basis.size, face, i) + face / 2 * 2];
      own.insert(own.end(), normal, normal + 2);
    }
    std::ranges::copy(at_nodes(1, 2, own),
                      std::back_inserter(ring.face_cofactors));
  }
  for (int axis = 0; axis < 2; ++axis)
    tangents[axis] = at_nodes(2, 2, tangents[axis]);
  ring.jacobian = Jacobians(tangents, 2);
  const std::vector<double> points = at_nodes(2, 2, x);
  const ReferenceDerivatives slopes =
      Differentiate(basis.derivative, 2, 4, ring.cofactors);
  for (size_t node = 0; node < ring.jacobian.size(); ++node) {
    ring.jacobian[node] *= 2 * std::numbers::pi * points[2 * node + 1];
    ring.hoop.push_back(slopes[0][4 * node + 1] + slopes[1][4 * node + 3]);
  }
  return ring;
}

// Scales the Jacobian so that its quadrature gives `volume`, if there is one.
Metrics WithVolume(std::optional<double> volume, const LineBasis& basis,
                   int dimension, Metrics metrics) {
  if (!volume) return metrics;
  const std::vector<double> weights =
      TensorWeights(basis.rule.weights, dimension);
  const double factor =
      *volume / std::abs(std::inner_product(weights.begin(), weights.end(),
                                            metrics.jacobian.begin(), 0.0));
  for (double& jacobian : metrics.jacobian) jacobian *= factor;
  return metrics;
}

}  // namespace

ReferenceDerivatives Differentiate(const Matrix& derivative, int dimension,
                                   int components,
                                   absl::Span<const double> values) {
  ReferenceDerivatives derivatives;
  for (int axis = 0; axis < dimension; ++axis) {
    derivatives[axis] = ApplyAlong(
        derivative, components * Power(derivative.columns, axis), values);
  }
  return derivatives;
}

std::vector<double> Jacobians(const ReferenceDerivatives& tangents,
                              int dimension) {
  const auto& [a, b, c] = tangents;
  if (dimension == 1) return a;
  std::vector<double> jacobians;
  for (size_t at = 0; at < a.size(); at += dimension) {
    if (dimension == 2) {
      jacobians.push_back(a[at] * b[at + 1] - a[at + 1] * b[at]);
      continue;
    }
    double& volume = jacobians.emplace_back();
    for (int i = 0; i < 3; ++i)
      volume += a[at + i] * CrossComponent(&b[at], &c[at], i);
  }
  return jacobians;
}

std::vector<double> SchemeCoordinates(const Mesh& mesh, int64_t element,
                                      const LineBasis& basis,
                                      absl::Span<const double> points) {
  if (mesh.CartesianWidths(element)) return mesh.Coordinates(element, points);
  return ApplyAlongAll(InterpolationMatrix(basis.lobatto_points, points),
                       mesh.dimension(), mesh.dimension(),
                       mesh.Coordinates(element, basis.lobatto_points));
}

Metrics ComputeMetrics(const Mesh& mesh, int64_t element,
                       const LineBasis& basis) {
  const int dimension = mesh.dimension();
  const Matrix derivative = DerivativeMatrix(basis.lobatto_points);
  const std::vector<double> points =
      mesh.Coordinates(element, basis.lobatto_points);
  std::vector<double> x = points;
  Centre(x, dimension);
  ReferenceDerivatives tangents =
      Differentiate(derivative, dimension, dimension, x);
  if (mesh.is_axisymmetric())
    return WithVolume(mesh.ExactVolume(element), basis, dimension,
                      Revolved(basis, derivative, points, std::move(tangents)));
  std::vector<double> cofactors =
      dimension == 3   ? CurlFormCofactors(derivative, x, tangents)
      : dimension == 2 ? PlaneCofactors(tangents)
                       : std::vector(x.size(), 1.0);
  std::vector<double> on_faces =
      SetFaceCofactors(derivative, dimension, points, cofactors);
  if (basis.node_set != NodeSet::kLobatto) {
    on_faces =
        ApplyAlongAll(basis.from_lobatto, dimension - 1, dimension, on_faces);
    cofactors = ApplyAlongAll(basis.from_lobatto, dimension,
                              dimension * dimension, cofactors);
    for (std::vector<double>& tangent : tangents) {
      tangent =
          ApplyAlongAll(basis.from_lobatto, dimension, dimension, tangent);
    }
  }
  return WithVolume(mesh.ExactVolume(element), basis, dimension,
                    {Jacobians(tangents, dimension), cofactors, on_faces});
}

std::vector<double> OnFace(const LineBasis& basis, int face, int components,
                           absl::Span<const double> values) {
  Matrix end(1, basis.size);
  for (int j = 0; j < basis.size; ++j) end(0, j) = basis.ends(face % 2, j);
  return ApplyAlong(end, components * Power(basis.size, face / 2), values);
}

}  // namespace nsfr
