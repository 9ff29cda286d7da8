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

// The diffusion along the large face that cancels the entropy of a term.
struct DenseMortar::Diffusion {
  // The share of a term that is kept.
  double Fading(double need) const {
    return room * room /
           (room * room + need * need + std::pow(1e-10 * scale, 2));
  }

  Row mean;
  Dense flux;
  Dense deviations;  // Of the entropy variables, with zeros for any scalars.
  double room;
  double scale;
};

DenseMortar::Diffusion DenseMortar::DiffusionOf(const Dense& states,
                                                Dense deviations,
                                                const Row& hub) const {
  const Eigen::VectorXd shares = weights_ / weights_.sum();
  const Row mean = shares.transpose().lazyProduct(states);
  const Dense flux = shares.asDiagonal() * (states.rowwise() - mean);
  const auto scalars = std::ssize(scheme_.layout().transported());
  deviations.rightCols(scalars).setZero();
  const double room = deviations.cwiseProduct(flux).sum();
  return {mean, flux, deviations, room,
          std::abs(room) + physics_.EntropyVariables(hub)
                               .cwiseProduct(mean)
                               .head(mean.size() - scalars)
                               .cwiseAbs()
                               .sum()};
}

// The change of the first entropy variable that gives each mortar state the
// interpolated ln P. That variable is linear in the logarithm of a factor on
// the state.
Eigen::VectorXd DenseMortar::PressureShifts(const Dense& states,
                                            const Dense& interpolated) const {
  Eigen::VectorXd shifts = Eigen::VectorXd::Zero(interpolated.rows());
  if (!scheme_.layout().has_momentum()) return shifts;
  const auto pressure = [&](const Row& u) {
    return physics_.Flux(u, Row::Unit(scheme_.dimension, 0))(1) -
           u(1) * u(1) / u(0);
  };
  for (int m = 0; m < shifts.size(); ++m) {
    double wanted = 1;
    for (int j = 0; j < states.rows(); ++j)
      wanted *= std::pow(pressure(states.row(j)), interpolation_(m, j));
    const Row plain = physics_.FromEntropyVariables(interpolated.row(m));
    shifts(m) = physics_.EntropyVariables(wanted / pressure(plain) * plain)(0) -
                interpolated(m, 0);
  }
  return shifts;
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
  const Diffusion diffusion =
      DiffusionOf(states.large, v.rowwise() - at_hub, hub);
  Eigen::VectorXd shifts = PressureShifts(states.large, face);
  const double size = shifts.cwiseAbs().maxCoeff();
  shifts *= diffusion.Fading(diffusion.mean(0) * size * (0.01 + 10 * size));
  face.col(0) += shifts;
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
  large += lifted + shares.lazyProduct(imbalance) +
           shifts.dot(remainders.col(0)) / diffusion.room * diffusion.flux;
  if (scheme_.node_set == NodeSet::kLobatto &&
      scheme_.dissipation != Dissipation::kNone) {
    const Dense unweighted =
        parts_ * small_weights_.cwiseInverse().asDiagonal() * remainders;
    const Dense projected =
        weights_.asDiagonal() * projection_.lazyProduct(unweighted);
    const Dense correction = projected - lifted;
    const double made = -diffusion.deviations.cwiseProduct(correction).sum();
    const double area = weights_.dot(normals.large.rowwise().norm());
    large += diffusion.Fading(made / (0.5 * area * physics_.FullSpeed(hub))) *
             (correction + made / diffusion.room * diffusion.flux);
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
