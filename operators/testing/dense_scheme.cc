#include "operators/testing/dense_scheme.h"

#include <Eigen/LU>
#include <cmath>
#include <limits>
#include <map>
#include <optional>

#include "mesh/face_numbering.h"
#include "mesh/geometry.h"
#include "operators/testing/dense_boundary.h"
#include "operators/testing/dense_mortar.h"
#include "operators/testing/dense_physics.h"

namespace nsfr {

namespace {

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

// From values stored [node][component].
Dense ByNode(const std::vector<double>& values, Eigen::Index nodes) {
  return Eigen::Map<const Dense>(values.data(), std::ssize(values) / nodes,
                                 nodes)
      .transpose();
}

// Values are modal unless they are said to be at nodes.
struct Cell {
  int64_t id;
  Dense mass;                    // Weighted by the Jacobian.
  Dense jacobian;                // At the nodes, as are the cofactors.
  std::vector<Dense> cofactors;  // For each reference axis.
  Dense u;
  Dense v;
  std::vector<Dense> gradient;  // For each axis.
};

class DenseScheme {
 public:
  DenseScheme(const Scheme& scheme, const BoxShape& box, const Mesh& mesh,
              const Forcing& forcing)
      : scheme_(scheme),
        shape_(box),
        mesh_(mesh),
        forcing_(forcing),
        physics_(DensePhysics::Of(scheme)),
        basis_(scheme.degree, scheme.node_set) {
    if (mesh.has_hanging_faces()) mortar_.emplace(scheme_, *physics_);
    const int p = scheme.degree;
    const Quadrature& rule = basis_.rule;
    const Dense line = Modes(rule.points, p, false);
    Dense weights = Dense::Zero(p + 1, p + 1);
    for (int i = 0; i <= p; ++i) weights(i, i) = rule.weights[i];
    chi_ = Tensor(line, -1, line);
    to_modes_ = Inverse(chi_);
    weights_ = Tensor(weights, -1, weights);
    for (int axis = 0; axis < scheme.dimension; ++axis) {
      slopes_.push_back(Tensor(line, axis, Modes(rule.points, p, true)));
      face_weights_.push_back(Tensor(weights, axis, Dense::Ones(1, 1)));
      for (const double end : {-1.0, 1.0})
        faces_.push_back(Tensor(line, axis, Modes({end}, p, false)));
    }
    reference_mass_ = Times(chi_.transpose(), Times(weights_, chi_));
  }

  DenseResult Evaluate(const std::vector<std::vector<double>>& state) {
    cells_.resize(state.size());
    for (int64_t id = 0; id < mesh_.size(); ++id)
      cells_[mesh_.FileIndex(id)] = MakeCell(id, state[mesh_.FileIndex(id)]);
    MeasureBoundaries();
    const Dense gradient_filter = Filter(scheme_.gradient_correction);
    for (Cell& cell : cells_) {
      if (scheme_.is_viscous()) cell.gradient = Gradient(cell, gradient_filter);
    }
    const Dense g = Filter(scheme_.correction);
    DenseResult result;
    for (const Cell& cell : cells_) {
      Dense residual = Dense::Zero(chi_.cols(), scheme_.variables());
      for (int axis = 0; axis < scheme_.dimension; ++axis) {
        residual -= Convective(cell, axis);
        if (scheme_.is_viscous()) residual += Viscous(cell, axis);
      }
      if (scheme_.is_viscous()) residual += Source(cell);
      const Dense mass_and_k = Times(g, Times(cell.mass, g));
      const Dense slope = Times(Inverse(mass_and_k), residual);
      Dense v = cell.v;  // The entropy does not depend on the scalars.
      v.rightCols(std::ssize(scheme_.layout().transported())).setZero();
      result.l2_rate += v.cwiseProduct(Times(cell.mass, slope)).sum();
      result.k_rate +=
          v.cwiseProduct(Times(mass_and_k - cell.mass, slope)).sum();
      const Dense nodal = Times(chi_, slope).transpose();
      result.rhs.emplace_back(nodal.data(), nodal.data() + nodal.size());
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
    Dense sum = Dense::Zero(reference_mass_.rows(), reference_mass_.cols());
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
      sum += factor *
             Times(derivative.transpose(), Times(reference_mass_, derivative));
    }
    return sum;
  }

  // G is the square root of M^-1 (M + K), which is diagonal in these modes.
  const Dense& Filter(double c) {
    Dense& g = filters_[c];
    if (g.size() > 0) return g;
    const Dense k = Correction(c);
    g = Dense::Zero(k.rows(), k.cols());
    for (int i = 0; i < g.rows(); ++i)
      g(i, i) = std::sqrt(1 + k(i, i) / reference_mass_(i, i));
    return g;
  }

  Cell MakeCell(int64_t id, const std::vector<double>& values) {
    const int d = scheme_.dimension;
    const Metrics metrics = ComputeMetrics(mesh_, id, basis_);
    Cell cell;
    cell.id = id;
    cell.jacobian = ByNode(metrics.jacobian, chi_.rows());
    cell.mass =
        Times(chi_.transpose(),
              Times(weights_, cell.jacobian.col(0).asDiagonal() * chi_));
    const Dense cofactors = ByNode(metrics.cofactors, chi_.rows());
    for (int r = 0; r < d; ++r)
      cell.cofactors.emplace_back(cofactors.middleCols(r * d, d));
    cell.u = Times(to_modes_, ByNode(values, chi_.rows()));
    const Eigen::VectorXd g =
        Filter(scheme_.sobolev ? scheme_.correction : 0).diagonal();
    cell.v = g.cwiseInverse().asDiagonal() *
             Times(to_modes_, EachRow(Times(chi_, g.asDiagonal() * cell.u),
                                      [&](const Row& u) {
                                        return physics_->EntropyVariables(u);
                                      }));
    return cell;
  }

  Dense AtFace(int face, const Dense& nodal) const {
    return Times(faces_[face], Times(to_modes_, nodal));
  }

  Dense Normals(const Cell& cell, int face) const {
    return OutwardSign(face) * AtFace(face, cell.cofactors[face / 2]);
  }

  // The integral of values on a face against each mode.
  Dense FaceTerm(int face, const Dense& values) const {
    return Times(faces_[face].transpose(),
                 Times(face_weights_[face / 2], values));
  }

  // Null on a boundary. The faces of a box all meet in one orientation.
  const Cell* Across(const Cell& cell, int face) const {
    const FaceLink link = mesh_.Link(cell.id, face);
    return link.is_boundary() ? nullptr
                              : &cells_[mesh_.FileIndex(link.element)];
  }

  // values(cell, face) on the sides of the hanging face that has this one.
  template <class Values>
  DenseMortar::Sides OnSides(const Cell& cell, int face, Values values) const {
    if (const FaceLink link = mesh_.Link(cell.id, face); !link.is_large())
      return OnSides(*Across(cell, face), link.face, values);
    DenseMortar::Sides sides = {values(cell, face), {}};
    const Eigen::Index nodes = sides.large.rows();
    sides.small.resize(nodes << (scheme_.dimension - 1), sides.large.cols());
    for (int part = 0; part * nodes < sides.small.rows(); ++part)
      sides.small.middleRows(part * nodes, nodes) =
          values(cells_[mesh_.FileIndex(
                     mesh_.LinkToPart(cell.id, face, part).element)],
                 face ^ 1);
    return sides;
  }

  // The rows of `sides` that belong to this face.
  Dense OwnSide(const Cell& cell, int face,
                const DenseMortar::Sides& sides) const {
    const int part = mesh_.Link(cell.id, face).part;
    const Eigen::Index nodes = sides.large.rows();
    return part < 0 ? sides.large
                    : Dense(sides.small.middleRows(part * nodes, nodes));
  }

  bool Hangs(const Cell& cell, int face) const {
    return mesh_.Link(cell.id, face).is_hanging();
  }

  // The integral of values(cell, face) over a boundary.
  template <class Values>
  double Total(int boundary, Values values) const {
    double sum = 0;
    for (const Cell& cell : cells_) {
      for (int face = 0; face < 2 * scheme_.dimension; ++face) {
        if (mesh_.Link(cell.id, face).boundary == boundary)
          sum += Times(face_weights_[face / 2], values(cell, face)).sum();
      }
    }
    return sum;
  }

  // Finds each area and, by bisection, the pressure of each mass_flow_outlet.
  void MeasureBoundaries() {
    for (int b = 0; b < std::ssize(forcing_.boundaries); ++b) {
      areas_.push_back(Total(b, [&](const Cell& cell, int face) {
        return Dense(Normals(cell, face).rowwise().norm());
      }));
      const BoundaryCondition& condition = forcing_.boundaries[b];
      const ConditionTraits& traits =
          scheme_.traits().conditions[condition.kind];
      if (traits.name != std::string_view("mass_flow_outlet")) continue;
      const double rate = ValuesOf(condition)(0);
      std::array bracket = {0.8, 1.6};
      for (int i = 0; i < 52; ++i) {
        pressures_[b] = (bracket[0] + bracket[1]) / 2;
        bracket[Total(b, [&](const Cell& cell, int face) {
                  return Dense(OutwardFluxes(cell, face).col(0));
                }) < rate] = pressures_[b];
      }
    }
  }

  // The conditions must be the same at every point.
  Row ValuesOf(const BoundaryCondition& condition) const {
    Row values = Row::Zero(SizeOf(
        scheme_.traits().conditions[condition.kind].inputs, scheme_.dimension));
    if (condition.values.evaluate)
      condition.values.evaluate({}, 0, values.data());
    return values;
  }

  DenseBoundary BoundaryAt(const Cell& cell, int face, const Row& u,
                           const Row& n) const {
    const int boundary = mesh_.Link(cell.id, face).boundary;
    const BoundaryCondition& condition = forcing_.boundaries[boundary];
    const ConditionTraits& traits = scheme_.traits().conditions[condition.kind];
    Row values = ValuesOf(condition);
    if (pressures_.contains(boundary)) values(0) = pressures_.at(boundary);
    return {*physics_,
            traits.name,
            condition.given,
            scheme_.dissipation != Dissipation::kNone,
            scheme_.low_mach_factor,
            values,
            u,
            n,
            areas_[boundary],
            traits.chosen_by != nullptr};
  }

  // The face's value of u, less the element's own.
  Dense HalfJump(const Cell& cell, int face) const {
    if (Hangs(cell, face))
      return OwnSide(
          cell, face,
          mortar_->HalfJumps(OnSides(cell, face, [&](const Cell& one, int at) {
            return Times(faces_[at], one.u);
          })));
    Dense jump = Times(faces_[face], cell.u);
    if (const Cell* other = Across(cell, face))
      return (Times(faces_[face ^ 1], other->u) - jump) / 2;
    const Dense normals = Normals(cell, face);
    for (int i = 0; i < jump.rows(); ++i)
      jump.row(i) =
          BoundaryAt(cell, face, jump.row(i), normals.row(i)).GradientValue() -
          jump.row(i);
    return jump;
  }

  std::vector<Dense> Gradient(const Cell& cell, const Dense& g) const {
    const Dense lift = Times(chi_, Inverse(reference_mass_));
    std::vector<Dense> gradient(scheme_.dimension,
                                Dense::Zero(chi_.rows(), cell.u.cols()));
    for (int r = 0; r < scheme_.dimension; ++r) {
      const Dense slope =
          Times(slopes_[r], cell.u) +
          Times(lift, FaceTerm(2 * r + 1, HalfJump(cell, 2 * r + 1)) -
                          FaceTerm(2 * r, HalfJump(cell, 2 * r)));
      for (int axis = 0; axis < scheme_.dimension; ++axis)
        gradient[axis] += cell.cofactors[r].col(axis).asDiagonal() * slope;
    }
    const Dense inverse_mass = Inverse(Times(g, Times(cell.mass, g)));
    for (Dense& part : gradient)
      part =
          Times(inverse_mass, Times(chi_.transpose(), Times(weights_, part)));
    return gradient;
  }

  Dense Projected(const Dense& at, const Cell& cell) const {
    if (scheme_.flux().name == std::string_view("UNSPLIT"))
      return Times(at, cell.u);
    return EachRow(Times(at, cell.v), [&](const Row& v) {
      return physics_->FromEntropyVariables(v);
    });
  }

  Dense OutwardFluxes(const Cell& cell, int face) const {
    if (Hangs(cell, face))
      return OwnSide(
          cell, face,
          mortar_->Fluxes(OnSides(cell, face,
                                  [&](const Cell& one, int at) {
                                    return Projected(faces_[at], one);
                                  }),
                          OnSides(cell, face, [&](const Cell& one, int at) {
                            return Normals(one, at);
                          })));
    const Dense normals = Normals(cell, face);
    const Cell* other = Across(cell, face);
    const Dense outer =
        other != nullptr ? Projected(faces_[face ^ 1], *other) : Dense();
    Dense flux = Projected(faces_[face], cell);
    const Dense volume = Projected(chi_, cell);
    for (int i = 0; i < flux.rows(); ++i) {
      if (other != nullptr) {
        flux.row(i) =
            physics_->FaceFlux(flux.row(i), outer.row(i), normals.row(i));
        continue;
      }
      const int n = scheme_.degree + 1;
      const int stride = Power(n, face / 2);
      Dense behind(n, volume.cols());
      Row shares(n);
      for (int k = 0; k < n; ++k) {
        const int node = i % stride + (k + i / stride * n) * stride;
        behind.row(k) = volume.row(node);
        shares(k) = weights_(node, node);
      }
      flux.row(i) = BoundaryAt(cell, face, flux.row(i), normals.row(i))
                        .Flux(behind, shares / shares.sum());
    }
    return flux;
  }

  Dense Convective(const Cell& cell, int axis) const {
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
      sum += FaceTerm(face, OutwardFluxes(cell, face));
    }
    const Dense states = Projected(all, cell);
    const Dense cofactors = Times(all, Times(to_modes_, cell.cofactors[axis]));
    Dense hadamard = Dense::Zero(all.rows(), scheme_.variables());
    for (int i = 0; i < all.rows(); ++i) {
      for (int j = 0; j < all.rows(); ++j) {
        // The rest are zeros but for round-off, and only cost time.
        if (std::abs(q(i, j) - q(j, i)) < 1e-13) continue;
        hadamard.row(i) +=
            (q(i, j) - q(j, i)) *
            physics_->TwoPointFlux(states.row(i), states.row(j),
                                   (cofactors.row(i) + cofactors.row(j)) / 2);
      }
    }
    for (int side = 0; side < 2; ++side) {
      const int face = lower + side;
      sum += ScalarLift(face, states.topRows(volume),
                        Times(face_weights_[axis], OutwardFluxes(cell, face)) +
                            hadamard.middleRows(volume + side * count, count));
    }
    return sum + Times(all.transpose(), hadamard);
  }

  // For each scalar, the lift of (phi - its extrapolation to the face) / 2
  // times the mass in the `remainders` of the face.
  Dense ScalarLift(int face, const Dense& states,
                   const Dense& remainders) const {
    const Dense to_face = Times(faces_[face], to_modes_);
    Dense nodal = Dense::Zero(states.rows(), states.cols());
    for (const Variable& scalar : scheme_.layout().transported()) {
      const Dense phi = states.col(scalar.first).cwiseQuotient(states.col(0));
      const Dense at_face = Times(to_face, phi);
      for (int f = 0; f < to_face.rows(); ++f) {
        for (int i = 0; i < to_face.cols(); ++i)
          nodal(i, scalar.first) += to_face(f, i) *
                                    (phi(i, 0) - at_face(f, 0)) *
                                    remainders(f, 0) / 2;
      }
    }
    return Times(chi_.transpose(), nodal);
  }

  // The sides of a box are planes.
  double WallDistance(const Point& x) const {
    double least = std::numeric_limits<double>::infinity();
    for (int face = 0, b = 0; face < 2 * scheme_.dimension; ++face) {
      const int axis = face / 2;
      if (shape_.periodic[axis]) continue;
      const int kind = forcing_.boundaries[b++].kind;
      if (kind == scheme_.traits().FindCondition("no_slip_wall"))
        least = std::min(
            least, std::abs(x[axis] - (face % 2 == 0 ? shape_.lower
                                                     : shape_.upper)[axis]));
    }
    return least;
  }

  Dense Source(const Cell& cell) const {
    const int d = scheme_.dimension;
    const std::vector<double> x =
        SchemeCoordinates(mesh_, cell.id, basis_, basis_.rule.points);
    Dense values = Times(chi_, cell.u);
    for (int i = 0; i < values.rows(); ++i) {
      Dense gradient(d, values.cols());
      for (int j = 0; j < d; ++j)
        gradient.row(j) = chi_.row(i).lazyProduct(cell.gradient[j]);
      values.row(i) = cell.jacobian(i, 0) *
                      physics_->Source(values.row(i), gradient,
                                       WallDistance(PointAt(x, d, i)));
    }
    return Times(chi_.transpose(), Times(weights_, values));
  }

  // The polynomial through the nodes' eddy viscosities, where that is positive.
  Dense Eddies(const Dense& at, const Cell& cell) const {
    const Dense u = Times(chi_, cell.u);
    Dense nodal(u.rows(), 1);
    for (int i = 0; i < u.rows(); ++i)
      nodal(i, 0) = physics_->EddyViscosity(u.row(i));
    return Times(at, Times(to_modes_, nodal)).cwiseMax(0);
  }

  // At some points of an element, with `penalty` added to the gradient along
  // each normal.
  Dense ViscousFluxes(const Dense& at, const Cell& cell, const Dense& normals,
                      const Dense& penalty) const {
    Dense fluxes = Times(at, cell.u);
    const Dense eddies = Eddies(at, cell);
    std::vector<Dense> sigma = cell.gradient;
    for (Dense& part : sigma) part = Times(at, part);
    for (int i = 0; i < at.rows(); ++i) {
      Dense gradient =
          Times(normals.row(i).normalized().transpose(), penalty.row(i));
      for (int j = 0; j < scheme_.dimension; ++j)
        gradient.row(j) += sigma[j].row(i);
      fluxes.row(i) = physics_->ViscousFlux(fluxes.row(i), gradient,
                                            normals.row(i), eddies(i, 0));
    }
    return fluxes;
  }

  // The element's own outward flux, with h its least width across the face.
  Dense OwnViscousFluxes(const Cell& cell, int face) const {
    const double h =
        2 *
        cell.jacobian.cwiseQuotient(cell.cofactors[face / 2].rowwise().norm())
            .minCoeff();
    const double tau =
        scheme_.penalty * scheme_.degree * (scheme_.degree + 1) / h;
    return ViscousFluxes(faces_[face], cell, Normals(cell, face),
                         2 * tau * HalfJump(cell, face));
  }

  Dense SharedViscousFluxes(const Cell& cell, int face) const {
    if (Hangs(cell, face))
      return OwnSide(cell, face,
                     mortar_->ViscousFluxes(
                         OnSides(cell, face, [&](const Cell& one, int at) {
                           return OwnViscousFluxes(one, at);
                         })));
    Dense fluxes = OwnViscousFluxes(cell, face);
    if (const Cell* other = Across(cell, face))
      return (fluxes - OwnViscousFluxes(*other, face ^ 1)) / 2;
    const int d = scheme_.dimension;
    const Dense u = Times(faces_[face], cell.u);
    const Dense normals = Normals(cell, face);
    std::vector<Dense> slopes(u.rows(), Dense::Zero(d, d));
    std::vector<Dense> along = slopes;
    for (int r = 0; scheme_.traits().has_momentum && r < d; ++r) {
      if (r == face / 2) continue;
      // The velocity on the face, continued unchanged into the element.
      const Dense restriction = Times(faces_[face], to_modes_);
      const Dense velocity =
          Times(restriction.transpose().unaryExpr(
                    [](double x) { return std::abs(x) > 1e-9 ? 1.0 : 0.0; }),
                u.col(0).cwiseInverse().asDiagonal() * u.middleCols(1, d));
      const Dense slope =
          AtFace(face, Times(slopes_[r], Times(to_modes_, velocity)));
      const Dense gradient =
          AtFace(face, cell.jacobian.col(0).cwiseInverse().asDiagonal() *
                           cell.cofactors[r]);
      for (int i = 0; i < u.rows(); ++i) {
        slopes[i].row(r) = slope.row(i);
        along[i].row(r) = gradient.row(i);
      }
    }
    const Dense eddies = Eddies(faces_[face], cell);
    for (int i = 0; i < u.rows(); ++i)
      fluxes.row(i) =
          BoundaryAt(cell, face, u.row(i), normals.row(i))
              .ViscousFlux(fluxes.row(i), slopes[i], along[i], eddies(i, 0));
    return fluxes;
  }

  Dense Viscous(const Cell& cell, int axis) const {
    const Dense modes =
        Times(to_modes_,
              ViscousFluxes(chi_, cell, cell.cofactors[axis],
                            Dense::Zero(chi_.rows(), scheme_.variables())));
    Dense sum =
        Times(chi_.transpose(), Times(weights_, Times(slopes_[axis], modes)));
    for (const int face : {2 * axis, 2 * axis + 1})
      sum += FaceTerm(face, SharedViscousFluxes(cell, face) -
                                OutwardSign(face) * Times(faces_[face], modes));
    return sum;
  }

  Scheme scheme_;
  BoxShape shape_;
  const Mesh& mesh_;
  const Forcing& forcing_;
  std::unique_ptr<DensePhysics> physics_;
  LineBasis basis_;
  std::optional<DenseMortar> mortar_;
  Dense chi_, to_modes_, weights_, reference_mass_;
  std::vector<Dense> slopes_, face_weights_, faces_;
  std::map<double, Dense> filters_;
  std::vector<Cell> cells_;
  std::vector<double> areas_;        // Of each boundary.
  std::map<int, double> pressures_;  // Of each mass_flow_outlet.
};

}  // namespace

DenseResult DenseRightHandSide(const Scheme& scheme, const BoxShape& box,
                               const std::vector<std::vector<double>>& state,
                               const Forcing& forcing) {
  return DenseRightHandSide(scheme, box, Box(box), state, forcing);
}

DenseResult DenseRightHandSide(const Scheme& scheme, const BoxShape& box,
                               const Mesh& mesh,
                               const std::vector<std::vector<double>>& state,
                               const Forcing& forcing) {
  return DenseScheme(scheme, box, mesh, forcing).Evaluate(state);
}

}  // namespace nsfr
