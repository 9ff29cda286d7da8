#include "operators/testing/dense_mortar.h"

#include <cmath>

#include "Eigen/LU"

namespace nsfr {

namespace {

// The Lagrange polynomials of a face's `nodes`, with a row for each of the
// tensor-product `points` of one part. The part -1 is the whole face.
Dense LagrangeOnFace(const std::vector<double>& nodes,
                     const std::vector<double>& points, int axes, int part) {
  const int n = static_cast<int>(nodes.size());
  const int count = static_cast<int>(points.size());
  Dense values = Dense::Ones(Power(count, axes), Power(n, axes));
  for (int i = 0; i < values.rows(); ++i) {
    for (int j = 0; j < values.cols(); ++j) {
      for (int axis = 0; axis < axes; ++axis) {
        double x = points[i / Power(count, axis) % count];
        if (part >= 0) x = x / 2 + ((part >> axis & 1) != 0 ? 0.5 : -0.5);
        const int own = j / Power(n, axis) % n;
        for (int k = 0; k < n; ++k)
          values(i, j) *=
              k == own ? 1 : (x - nodes[k]) / (nodes[own] - nodes[k]);
      }
    }
  }
  return values;
}

}  // namespace

DenseMortar::DenseMortar(const Scheme& scheme, const DensePhysics& physics)
    : scheme_(scheme), physics_(physics), parts_(1 << (scheme.dimension - 1)) {
  const Quadrature rule = LineBasis(scheme.degree, scheme.node_set).rule;
  const Quadrature fine = GaussRule(scheme.degree + 3);
  const int axes = scheme.dimension - 1;
  const auto weights_of = [&](const Quadrature& line) {
    const std::vector<double> all = TensorWeights(line.weights, axes);
    return Eigen::VectorXd(
        Eigen::Map<const Eigen::VectorXd>(all.data(), std::ssize(all)));
  };
  weights_ = weights_of(rule);
  small_weights_ = weights_.replicate(parts_, 1);
  const Eigen::Index nodes = weights_.size();
  const Dense at_fine = LagrangeOnFace(rule.points, fine.points, axes, -1);
  const Dense mass =
      at_fine.transpose().lazyProduct(weights_of(fine).asDiagonal() * at_fine);
  interpolation_.resize(parts_ * nodes, nodes);
  projection_.resize(nodes, parts_ * nodes);
  for (int part = 0; part < parts_; ++part) {
    interpolation_.middleRows(part * nodes, nodes) =
        LagrangeOnFace(rule.points, rule.points, axes, part);
    const Dense mixed =
        LagrangeOnFace(rule.points, fine.points, axes, part)
            .transpose()
            .lazyProduct(weights_of(fine).asDiagonal() * at_fine);
    projection_.middleCols(part * nodes, nodes) =
        mass.partialPivLu().solve(mixed) / parts_;
  }
}

// The correction k, and the diffusion that cancels its entropy, both faded.
Dense DenseMortar::TopModeTerm(const Dense& states, const Dense& deviations,
                               const Row& hub, const Dense& correction,
                               double area) const {
  const Eigen::VectorXd shares = weights_ / weights_.sum();
  const Row mean = shares.transpose().lazyProduct(states);
  const Dense spread = shares.asDiagonal() * (states.rowwise() - mean);
  const auto entropic =
      scheme_.variables() - std::ssize(scheme_.layout().transported());
  const double made =
      -deviations.cwiseProduct(correction).leftCols(entropic).sum();
  const double room = deviations.cwiseProduct(spread).leftCols(entropic).sum();
  const double scale = std::abs(room) + physics_.EntropyVariables(hub)
                                            .cwiseProduct(mean)
                                            .head(entropic)
                                            .cwiseAbs()
                                            .sum();
  const double fading =
      room * room /
      (room * room +
       std::pow(made / (0.5 * area * physics_.FullSpeed(hub)), 2) +
       std::pow(1e-10 * scale, 2));
  return fading * (correction + made / room * spread);
}

DenseMortar::Sides DenseMortar::Fluxes(const Sides& states,
                                       const Sides& normals) const {
  const Eigen::VectorXd shares = weights_ / weights_.sum();
  Dense v = states.large;
  for (int j = 0; j < v.rows(); ++j)
    v.row(j) = physics_.EntropyVariables(v.row(j));
  const Row at_hub = shares.transpose().lazyProduct(v);
  const Row hub = physics_.FromEntropyVariables(at_hub);
  Dense large = v;
  for (int j = 0; j < v.rows(); ++j)
    large.row(j) = physics_.TwoPointFlux(states.large.row(j), hub,
                                         weights_(j) * normals.large.row(j));
  Dense face = interpolation_.lazyProduct(v);
  Dense to_hub = face;
  for (int m = 0; m < face.rows(); ++m) {
    const Row mortar = physics_.FromEntropyVariables(face.row(m));
    const Row normal = -small_weights_(m) * normals.small.row(m);
    face.row(m) = physics_.FaceFlux(mortar, states.small.row(m), normal);
    to_hub.row(m) = physics_.TwoPointFlux(mortar, hub, normal);
  }
  const Dense remainders = face - to_hub;
  const Dense lifted = interpolation_.transpose().lazyProduct(remainders);
  const Row imbalance = to_hub.colwise().sum() - large.colwise().sum();
  large += lifted + shares.lazyProduct(imbalance);
  if (scheme_.node_set == NodeSet::kLobatto &&
      scheme_.dissipation != Dissipation::kNone) {
    const Dense unweighted =
        parts_ * small_weights_.cwiseInverse().asDiagonal() * remainders;
    const Dense projected =
        weights_.asDiagonal() * projection_.lazyProduct(unweighted);
    large +=
        TopModeTerm(states.large, v.rowwise() - at_hub, hub, projected - lifted,
                    weights_.dot(normals.large.rowwise().norm()));
  }
  return {weights_.cwiseInverse().asDiagonal() * large,
          -(small_weights_.cwiseInverse().asDiagonal() * face)};
}

DenseMortar::Sides DenseMortar::HalfJumps(const Sides& values) const {
  const Dense small =
      (interpolation_.lazyProduct(values.large) - values.small) / 2;
  const Dense lifted = interpolation_.transpose().lazyProduct(
      small_weights_.asDiagonal() * small);
  return {-(weights_.cwiseInverse().asDiagonal() * lifted) / parts_, small};
}

DenseMortar::Sides DenseMortar::ViscousFluxes(const Sides& own) const {
  const Dense small =
      (own.small - interpolation_.lazyProduct(own.large) / parts_) / 2;
  const Dense lifted = interpolation_.transpose().lazyProduct(
      small_weights_.asDiagonal() * small);
  return {-(weights_.cwiseInverse().asDiagonal() * lifted), small};
}

}  // namespace nsfr
