#include "operators/testing/dense_scheme.h"

#include <Eigen/LU>
#include <cmath>

#include "operators/testing/dense_physics.h"

namespace nsfr {

namespace {

using Dense = Eigen::MatrixXd;
using Row = DensePhysics::Row;

Dense Times(const Dense& a, const Dense& b) { return a.lazyProduct(b); }
Dense Inverse(const Dense& a) { return a.partialPivLu().inverse(); }

// With `fast` along the lower axis.
Dense Kronecker(const Dense& slow, const Dense& fast) {
  Dense product(slow.rows() * fast.rows(), slow.cols() * fast.cols());
  for (int i = 0; i < product.rows(); ++i) {
    for (int j = 0; j < product.cols(); ++j) {
      product(i, j) = slow(i / fast.rows(), j / fast.cols()) *
                      fast(i % fast.rows(), j % fast.cols());
    }
  }
  return product;
}

// Legendre polynomials, or their slopes, with a row for each point.
Dense Modes(const std::vector<double>& points, int degree, bool slopes) {
  Dense modes = Dense::Zero(std::ssize(points), degree + 1);
  for (int i = 0; i < modes.rows(); ++i) {
    for (int k = 0; k <= degree; ++k) {
      if (!slopes) modes(i, k) = std::legendre(k, points[i]);
      for (int j = k - 1; slopes && j >= 0; j -= 2) {
        modes(i, k) += (2 * j + 1) * std::legendre(j, points[i]);
      }
    }
  }
  return modes;
}

template <class Function>
Dense EachRow(const Dense& values, Function function) {
  Dense result = values;
  for (int i = 0; i < values.rows(); ++i)
    result.row(i) = function(values.row(i));
  return result;
}

class DenseScheme {
 public:
  DenseScheme(const Scheme& scheme, const BoxShape& box)
      : scheme_(scheme), box_(box), physics_(scheme) {
    const int p = scheme.degree;
    const Quadrature rule = scheme.node_set == NodeSet::kGauss
                                ? GaussRule(p + 1)
                                : LobattoRule(p + 1);
    const Dense line = Modes(rule.points, p, false);
    Dense weights = Dense::Zero(p + 1, p + 1);
    for (int i = 0; i <= p; ++i) weights(i, i) = rule.weights[i];
    chi_ = Tensor(line, -1, line);
    to_modes_ = Inverse(chi_);
    weights_ = Tensor(weights, -1, weights);
    for (int axis = 0; axis < scheme.dimension; ++axis) {
      widths_.push_back((box.upper[axis] - box.lower[axis]) /
                        static_cast<double>(box.elements[axis]));
      jacobian_ *= widths_[axis] / 2;
      slopes_.push_back(Tensor(line, axis, Modes(rule.points, p, true)));
      face_weights_.push_back(Tensor(weights, axis, Dense::Ones(1, 1)));
      for (const double end : {-1.0, 1.0})
        faces_.push_back(Tensor(line, axis, Modes({end}, p, false)));
    }
    mass_ = jacobian_ * Times(chi_.transpose(), Times(weights_, chi_));
    k_ = Correction(scheme.correction);
    // G is the square root of M^-1 (M + K), which is diagonal in these modes.
    g_ = Dense::Identity(mass_.rows(), mass_.cols());
    for (int i = 0; scheme.sobolev && i < g_.rows(); ++i)
      g_(i, i) = std::sqrt(1 + k_(i, i) / mass_(i, i));
  }

  DenseResult Evaluate(const std::vector<std::vector<double>>& state) {
    const int variables = scheme_.variables();
    const Dense from_g = Times(Inverse(g_), to_modes_);
    for (const std::vector<double>& values : state) {
      u_.push_back(Times(to_modes_, Eigen::Map<const Dense>(
                                        values.data(), variables, chi_.rows())
                                        .transpose()));
      v_.push_back(Times(
          from_g, EachRow(Times(chi_, Times(g_, u_.back())), [&](const Row& u) {
            return physics_.EntropyVariables(u);
          })));
    }
    const Dense inverse_gradient_mass =
        Inverse(mass_ + Correction(scheme_.gradient_correction));
    for (int e = 0; e < std::ssize(state); ++e) {
      sigma_.emplace_back();
      for (int axis = 0; axis < scheme_.dimension; ++axis) {
        sigma_[e].push_back(Times(inverse_gradient_mass, Auxiliary(e, axis)));
      }
    }
    const Dense inverse_mass = Inverse(mass_ + k_);
    DenseResult result;
    for (int e = 0; e < std::ssize(state); ++e) {
      Dense residual = Dense::Zero(chi_.cols(), variables);
      for (int axis = 0; axis < scheme_.dimension; ++axis) {
        residual -= Convective(e, axis);
        if (scheme_.is_viscous()) residual += Viscous(e, axis);
      }
      const Dense slope = Times(inverse_mass, residual);
      result.l2_rate += v_[e].cwiseProduct(Times(mass_, slope)).sum();
      result.k_rate += v_[e].cwiseProduct(Times(k_, slope)).sum();
      const Dense nodal = Times(chi_, slope).transpose();
      result.slopes.emplace_back(nodal.data(), nodal.data() + nodal.size());
    }
    return result;
  }

 private:
  // `special` along one axis and `usual` along the others.
  Dense Tensor(const Dense& usual, int axis, const Dense& special) const {
    Dense product = Dense::Ones(1, 1);
    for (int i = 0; i < scheme_.dimension; ++i)
      product = Kronecker(i == axis ? special : usual, product);
    return product;
  }

  // The sum over every set of axes of (c / 2)^axes (D^p)^T M D^p.
  Dense Correction(double c) const {
    Dense sum = Dense::Zero(mass_.rows(), mass_.cols());
    for (int axes = 1; axes < 1 << scheme_.dimension; ++axes) {
      Dense derivative = Dense::Identity(sum.rows(), sum.cols());
      double factor = 1;
      for (int axis = 0; axis < scheme_.dimension; ++axis) {
        if ((axes >> axis & 1) == 0) continue;
        // Rounding restores the whole numbers, which p-fold products need.
        const Dense d = Times(to_modes_, slopes_[axis]).array().round();
        for (int i = 0; i < scheme_.degree; ++i)
          derivative = Times(d, derivative);
        factor *= c / 2;
      }
      sum += factor * Times(derivative.transpose(), Times(mass_, derivative));
    }
    return sum;
  }

  int Neighbour(int e, int face) const {
    int64_t stride = 1;
    for (int axis = 0; axis < face / 2; ++axis) stride *= box_.elements[axis];
    const int64_t count = box_.elements[face / 2];
    const int64_t index = e / stride % count;
    return static_cast<int>(
        e +
        stride * ((index + count + (face % 2 == 0 ? -1 : 1)) % count - index));
  }

  double Cofactor(int axis) const { return 2 * jacobian_ / widths_[axis]; }

  Dense VolumeTerm(int axis, const Dense& modes) const {
    return Cofactor(axis) * Times(chi_.transpose(),
                                  Times(weights_, Times(slopes_[axis], modes)));
  }

  Dense FaceTerm(int face, const Dense& values) const {
    return (face % 2 == 0 ? -1 : 1) * Cofactor(face / 2) *
           Times(faces_[face].transpose(),
                 Times(face_weights_[face / 2], values));
  }

  Dense Jump(int e, int face) const {
    return Times(faces_[face], u_[e]) -
           Times(faces_[face ^ 1], u_[Neighbour(e, face)]);
  }

  Dense Auxiliary(int e, int axis) const {
    return VolumeTerm(axis, u_[e]) - FaceTerm(2 * axis, Jump(e, 2 * axis) / 2) -
           FaceTerm(2 * axis + 1, Jump(e, 2 * axis + 1) / 2);
  }

  Dense Projected(const Dense& at, int e) const {
    if (scheme_.volume_flux == VolumeFlux::kUnsplit) return Times(at, u_[e]);
    return EachRow(Times(at, v_[e]), [&](const Row& v) {
      return physics_.FromEntropyVariables(v);
    });
  }

  Dense Convective(int e, int axis) const {
    const Eigen::Index volume = chi_.rows();
    const Eigen::Index count = faces_[0].rows();
    const int lower = 2 * axis;
    Dense all(volume + 2 * count, volume);
    all << chi_, faces_[lower], faces_[lower + 1];
    Dense q = Dense::Zero(all.rows(), all.rows());
    q.topLeftCorner(volume, volume) =
        Times(weights_, Times(slopes_[axis], to_modes_));
    Dense sum = Dense::Zero(volume, scheme_.variables());
    for (int side = 0; side < 2; ++side) {
      const int face = lower + side;
      q.block(0, volume + side * count, volume, count) =
          (2 * side - 1) * Times(Times(faces_[face], to_modes_).transpose(),
                                 face_weights_[axis]);
      const Dense inner = Projected(faces_[face], e);
      Dense flux = Projected(faces_[face ^ 1], Neighbour(e, face));
      for (int i = 0; i < count; ++i) {
        flux.row(i) = side == 1
                          ? physics_.FaceFlux(inner.row(i), flux.row(i), axis)
                          : physics_.FaceFlux(flux.row(i), inner.row(i), axis);
      }
      sum += FaceTerm(face, flux);
    }
    const Dense states = Projected(all, e);
    Dense hadamard = Dense::Zero(all.rows(), scheme_.variables());
    for (int i = 0; i < all.rows(); ++i) {
      for (int j = 0; j < all.rows(); ++j) {
        // The rest are zeros but for round-off, and only cost time.
        if (std::abs(q(i, j) - q(j, i)) < 1e-13) continue;
        hadamard.row(i) +=
            (q(i, j) - q(j, i)) *
            physics_.TwoPointFlux(states.row(i), states.row(j), axis);
      }
    }
    return sum + Cofactor(axis) * Times(all.transpose(), hadamard);
  }

  // At some points of an element, with `extra` added to the gradient along
  // `axis`.
  Dense ViscousFluxes(const Dense& at, int e, int axis,
                      const Dense& extra) const {
    Dense fluxes = Times(at, u_[e]);
    std::vector<Dense> sigma = sigma_[e];
    for (Dense& part : sigma) part = Times(at, part);
    sigma[axis] += extra;
    Dense gradient(scheme_.dimension, scheme_.variables());
    for (int i = 0; i < at.rows(); ++i) {
      for (int j = 0; j < scheme_.dimension; ++j)
        gradient.row(j) = sigma[j].row(i);
      fluxes.row(i) = physics_.ViscousFlux(fluxes.row(i), gradient, axis);
    }
    return fluxes;
  }

  Dense Viscous(int e, int axis) const {
    const Dense modes =
        Times(to_modes_,
              ViscousFluxes(chi_, e, axis,
                            Dense::Zero(chi_.rows(), scheme_.variables())));
    Dense sum = VolumeTerm(axis, modes);
    const double tau =
        scheme_.penalty * scheme_.degree * (scheme_.degree + 1) / widths_[axis];
    for (const int face : {2 * axis, 2 * axis + 1}) {
      const Dense penalty = (face % 2 == 0 ? tau : -tau) * Jump(e, face);
      const Dense star =
          (ViscousFluxes(faces_[face], e, axis, penalty) +
           ViscousFluxes(faces_[face ^ 1], Neighbour(e, face), axis, penalty)) /
          2;
      sum += FaceTerm(face, star - Times(faces_[face], modes));
    }
    return sum;
  }

  Scheme scheme_;
  BoxShape box_;
  DensePhysics physics_;
  std::vector<double> widths_;
  double jacobian_ = 1;
  Dense chi_, to_modes_, weights_, mass_, k_, g_;
  std::vector<Dense> slopes_, face_weights_, faces_;
  std::vector<Dense> u_, v_;  // Modal.
  std::vector<std::vector<Dense>> sigma_;
};

}  // namespace

DenseResult DenseRightHandSide(const Scheme& scheme, const BoxShape& box,
                               const std::vector<std::vector<double>>& state) {
  return DenseScheme(scheme, box).Evaluate(state);
}

}  // namespace nsfr
