#include "operators/solvers/stepping/stiff_modes.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <vector>

#include "operators/element/inputs.h"
#include "operators/solvers/stepping/krylov_part.h"
#include "operators/space/reductions.h"

namespace nsfr {

namespace {

constexpr int kIterations = 48;
constexpr double kMostValues = 32e6 / sizeof(float) / kIterations;

constexpr Register kRhsRegister = 1;
constexpr Register kMovedRegister = 2;
constexpr Register kMovedRhsRegister = 3;

using Values = std::vector<double>;  // One element's, as [node][variable].

// An element's part of the Krylov space.
struct Part {
  Values units;  // Of each value, so that the plain dot product is an energy.
  KrylovPart basis;
};

class Arnoldi {
 public:
  Arnoldi(const Space& space, Discretization& discretization, double time)
      : space_(space),
        discretization_(discretization),
        state_(discretization[kStateRegister]),
        time_(time),
        rhs_(discretization[kRhsRegister]),
        moved_(discretization[kMovedRegister]),
        moved_rhs_(discretization[kMovedRhsRegister]) {}

  StiffModes Run() {
    if (!Start()) return {{}, evaluations_};
    Matrix hessenberg(kIterations, kIterations);
    for (int k = 0; k < kIterations; ++k) {
      const double norm = Normalize();
      if (k > 0) hessenberg(k, k - 1) = norm * stiffness_;
      // A small problem has no more directions, and the rest of the matrix
      // stays zero.
      if (k > 0 && !(norm > 1e-4)) break;
      Perturb();
      ForEachPart([&](Slot slot, Part& part) {
        part.basis.Append(Response(slot, part.units));
      });
      const Values projections = Orthogonalize(k + 1);
      for (int i = 0; i <= k; ++i)
        hessenberg(i, k) = projections[i] * stiffness_;
    }
    for (const double entry : hessenberg.entries) {
      if (!std::isfinite(entry)) return {{}, evaluations_};
    }
    StiffModes modes = {{}, evaluations_};
    for (const int size : {kIterations - 14, kIterations - 7, kIterations}) {
      Matrix leading(size, size);
      for (int i = 0; i < size; ++i)
        std::copy_n(&hessenberg(i, 0), size, &leading(i, 0));
      modes.estimates.push_back(Eigenvalues(leading));
    }
    return modes;
  }

 private:
  // A scalar does not act on the gas. Unless it may be the stiffer, it is left
  // out, so that it does not change the gas's steps.
  bool IsExamined(size_t value) const {
    return stiff_scalars_ ||
           space_.scheme().layout().RoleAt(static_cast<int>(
               value % state_.components())) != Role::kTransported;
  }

  Part& PartOf(Slot slot) {
    return parts_[slot.batch * space_.lanes() + slot.lane];
  }

  template <class Work>
  void ForEachPart(Work work) {
    space_.ForEachElement([&](Slot slot, int /*thread*/) {
      if (!PartOf(slot).basis.empty()) work(slot, PartOf(slot));
    });
  }

  // The sums of `count` numbers from each element.
  template <class Terms>
  Values Sum(int count, Terms terms) const {
    Field parts = space_.NewField(1, count);
    space_.ForEachElement([&](Slot slot, int /*thread*/) {
      if (const Values own = terms(slot); !own.empty()) parts.Set(slot, own);
    });
    Values sums(count);
    SumOverMesh(space_, parts, absl::MakeSpan(sums));
    return sums;
  }

  template <class Holds>
  bool Fit(Holds holds) const {
    const double elements = Sum(
        1, [&](Slot slot) { return holds(slot) ? Values{1} : Values{}; })[0];
    return elements > 0 &&
           elements * space_.element().nodes * state_.components() <=
               kMostValues;
  }

  double Volume(Slot slot) const {
    double volume = 1;
    for (int axis = 0; axis < space_.element().dimension; ++axis)
      volume /= space_.InverseWidth(slot, axis);
    return volume;
  }

  double RootOfMass(Slot slot, int node) const {
    return std::sqrt(space_.element().weights[node] * Volume(slot) /
                     least_volume_);
  }

  Values Units(Slot slot) const {
    const ReferenceElement& element = space_.element();
    const int variables = state_.components();
    const double greatest = std::sqrt(Reach(element.scheme.precision));
    Values units = state_.Get(slot);
    for (int node = 0; node < element.nodes; ++node) {
      double* u = &units[node * variables];
      ToTypicalSizes(element.scheme, wave_speed_, u);
      for (int v = 0; v < variables; ++v)
        u[v] = std::min(u[v], greatest) / RootOfMass(slot, node);
    }
    return units;
  }

  void Evaluate(Register input, Register rhs) {
    discretization_.Rhs(discretization_[input], time_, discretization_[rhs]);
    ++evaluations_;
  }

  // The multiple of the newest vector whose greatest relative change is a few
  // times the root of the round-off.
  double Amplitude() {
    Field sizes = space_.NewField(1, 1);
    ForEachPart([&](Slot slot, const Part& part) {
      double most = 0;
      size_t i = 0;
      for (int node = 0; node < space_.element().nodes; ++node) {
        const double root = RootOfMass(slot, node);
        for (int v = 0; v < state_.components(); ++v)
          most = std::max(most, std::abs(part.basis.Newest(i++)) / root);
      }
      sizes.Set(slot, {most});
    });
    double greatest = 0;
    MaxOverMesh(space_, sizes, absl::MakeSpan(&greatest, 1));
    return 8 * std::sqrt(Epsilon(space_.scheme().precision)) / greatest;
  }

  // Evaluates the residual at the state plus that.
  void Perturb() {
    amplitude_ = Amplitude();
    ForEachPart([&](Slot slot, const Part& part) {
      Values u = state_.Get(slot);
      for (size_t i = 0; i < u.size(); ++i)
        u[i] += amplitude_ * part.units[i] * part.basis.Newest(i);
      moved_.Set(slot, u);
    });
    Evaluate(kMovedRegister, kMovedRhsRegister);
  }

  // It is in units of the estimated stiffness, so as to fit floats.
  Values Response(Slot slot, const Values& units) const {
    const Values before = rhs_.Get(slot);
    Values change = moved_rhs_.Get(slot);
    for (size_t i = 0; i < change.size(); ++i)
      change[i] = !IsExamined(i) ? 0
                                 : (change[i] - before[i]) /
                                       (amplitude_ * stiffness_ * units[i]);
    return change;
  }

  // Puts noise in the stiff elements. The first vector is the response to it,
  // and so covers their neighbours too.
  bool Start() {
    const StateExtremes extremes = *discretization_.inspection().Conclude();
    stiffness_ = extremes.stiffness;
    wave_speed_ = extremes.wave_rate * space_.metrics().quality().least_width;
    const auto is_stiff = [&](Slot slot) {
      return space_.batches().level(slot.batch) == 0 &&
             discretization_.inspection().StiffnessOf(slot) >
                 kStiffFraction * stiffness_;
    };
    if (!(wave_speed_ > 0) || !Fit(is_stiff)) return false;

    Field volumes = space_.NewField(1, 1);
    space_.ForEachElement(
        [&](Slot slot, int /*thread*/) { volumes.Set(slot, {-Volume(slot)}); });
    MaxOverMesh(space_, volumes, absl::MakeSpan(&least_volume_, 1));
    least_volume_ = -least_volume_;
    space_.ForEachBatch([&](int batch, int /*thread*/) {
      Copy(state_.batch(batch), state_.batch_size(), moved_.batch(batch));
    });
    parts_.resize(space_.batches().count() * space_.lanes());
    space_.ForEachElement([&](Slot slot, int /*thread*/) {
      if (!is_stiff(slot)) return;
      const Values units = Units(slot);
      std::mt19937_64 random(space_.FileIndex(slot));
      Values noise(units.size());
      for (size_t i = 0; i < noise.size(); ++i) {
        if (IsExamined(i))
          noise[i] = std::ldexp(static_cast<double>(random() >> 11), -53) - 0.5;
      }
      PartOf(slot) = {units, {units.size(), 1}};
      PartOf(slot).basis.Append(noise);
    });
    Normalize();
    Evaluate(kStateRegister, kRhsRegister);
    Perturb();

    const auto responds = [&](Slot slot) {
      return is_stiff(slot) || moved_rhs_.Get(slot) != rhs_.Get(slot);
    };
    if (!Fit(responds)) return false;
    space_.ForEachElement([&](Slot slot, int /*thread*/) {
      if (!responds(slot)) return;
      const Values units = Units(slot);
      PartOf(slot) = {units, {units.size(), kIterations + 1}};
      PartOf(slot).basis.Append(Response(slot, units));
    });
    return true;
  }

  // The products of the newest vector with the last `count`, once it has lost
  // these multiples of the first ones.
  Values Products(int count, const Values& multiples = {}) {
    return Sum(count, [&](Slot slot) {
      KrylovPart& basis = PartOf(slot).basis;
      if (basis.empty()) return Values{};
      basis.Subtract(multiples);
      return basis.Products(count);
    });
  }

  // Scales the newest vector to length 1, and returns the length that it had.
  double Normalize() {
    const double norm = std::sqrt(Products(1)[0]);
    ForEachPart(
        [&](Slot /*slot*/, Part& part) { part.basis.ScaleNewest(1 / norm); });
    return norm;
  }

  // Takes the `count` earlier vectors out of the newest, and returns how much
  // of each it held. Classical Gram-Schmidt needs a second pass to be accurate.
  Values Orthogonalize(int count) {
    Values total = Products(count + 1);
    total.pop_back();
    Values rest = Products(count + 1, total);
    rest.pop_back();
    ForEachPart([&](Slot /*slot*/, Part& part) { part.basis.Subtract(rest); });
    for (int k = 0; k < count; ++k) total[k] += rest[k];
    return total;
  }

  const Space& space_;
  Discretization& discretization_;
  const Field& state_;
  double time_;
  bool stiff_scalars_ = space_.scheme().model().has_stiff_scalars();
  Field& rhs_;
  Field& moved_;
  Field& moved_rhs_;
  std::vector<Part> parts_;  // One for each slot; most are empty.
  double amplitude_ = 0;     // Of the last perturbation.
  double stiffness_ = 0;
  double wave_speed_ = 0;
  double least_volume_ = 0;
  int evaluations_ = 0;
};

}  // namespace

StiffModes FindStiffModes(const Space& space, Discretization& discretization,
                          double time) {
  discretization.Reserve(kMovedRhsRegister + 1);
  return Arnoldi(space, discretization, time).Run();
}

}  // namespace nsfr
