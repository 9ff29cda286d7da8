#include "operators/solvers/implicit/direct_level.h"

#include <algorithm>

#include "mesh/parallel/partition.h"
#include "operators/solvers/implicit/mass_matrix.h"

namespace nsfr {

namespace {

constexpr int kMessageTag = 1000;  // No halo has it.

LineKernels LinesOfDegree(Scheme scheme, int degree) {
  scheme.degree = degree;
  return SelectKernels<LineKernels>(scheme);
}

}  // namespace

DirectLevel::DirectLevel(const Space& space, const DirectPlan& plan)
    : space_(space),
      plan_(plan),
      size_(Power(plan.degree + 1, space.element().dimension) *
            space.element().variables),
      first_element_(space.batches().partition().Begin(space.ranks().rank())),
      to_fine_(InterpolationMatrix(plan.degree > 0
                                       ? LobattoRule(plan.degree + 1).points
                                       : std::vector{0.0},
                                   space.element().basis.rule.points)),
      to_coarse_(to_fine_.columns, to_fine_.rows),
      coarse_lines_(LinesOfDegree(space.scheme(), plan.degree)) {
  for (int i = 0; i < to_fine_.rows; ++i) {
    for (int j = 0; j < to_fine_.columns; ++j)
      to_coarse_(j, i) = to_fine_(i, j);
  }
  const bool root = space.ranks().is_root();
  values_.resize(size_ *
                 (root ? space.mesh().size() : space.batches().elements()));
}

const DirectPlan& DirectLevel::Allocate(const Field* blending) {
  if (blending != nullptr) {
    for (const Slot slot : space_.batches().slots())
      *ValuesOf(slot) = blending->batch(slot.batch)[slot.lane];
    Share(Direction::kToRoot);
  }
  if (!space_.ranks().is_root()) return plan_;
  if (blending != nullptr) {
    std::vector<bool> troubled(space_.mesh().size());
    for (size_t i = 0; i < troubled.size(); ++i)
      troubled[i] = values_[i * size_] > 0;
    factors_.reset();
    troubled_plan_ =
        WithTroubledElements(space_.mesh(), space_.scheme(), plan_, troubled);
  }
  const DirectPlan& plan = troubled_plan_ ? *troubled_plan_ : plan_;
  if (!factors_)
    factors_.emplace(plan.graph, plan.elimination, space_.element().variables,
                     space_.team());
  return plan;
}

double* DirectLevel::ValuesOf(Slot slot) {
  return &values_[(space_.batches().element(slot) - first_element_) * size_];
}

void DirectLevel::Transfer(const Matrix& matrix, const LineKernels& kernels,
                           ConstScalars in, Scalars out, int thread) {
  const int dimension = space_.element().dimension;
  for (int axis = 0; axis < dimension; ++axis) {
    Scalars to = axis + 1 == dimension ? out : between_[axis][thread].data;
    kernels.apply(matrix,
                  {Power(matrix.columns, dimension - 1 - axis),
                   Power(matrix.rows, axis) * space_.element().variables},
                  in, to);
    in = to;
  }
}

void DirectLevel::Share(Direction direction) {
  const Communicator& ranks = space_.ranks();
  if (ranks.size() == 1) return;
  const auto pass = [&](std::span<double> part, int rank) {
    if (ranks.is_root() == (direction == Direction::kToRoot)) {
      transfers_.Receive(std::as_writable_bytes(part), rank, kMessageTag);
    } else {
      transfers_.Send(std::as_bytes(part), rank, kMessageTag);
    }
  };
  const Partition& partition = space_.batches().partition();
  for (int rank = 1; ranks.is_root() && rank < ranks.size(); ++rank) {
    const int64_t first = partition.Begin(rank);
    pass(std::span(values_).subspan(
             first * size_, (partition.Begin(rank + 1) - first) * size_),
         rank);
  }
  if (!ranks.is_root()) pass(std::span(values_), 0);
  transfers_.Wait();
}

void DirectLevel::Pack() {
  for (int64_t i = 0; i < std::ssize(plan_.elements); ++i) {
    if (plan_.elements[i] != i)
      std::copy_n(&values_[plan_.elements[i] * size_], size_,
                  &values_[i * size_]);
  }
}

void DirectLevel::Unpack() {
  if (plan_.elements.empty()) return;
  int64_t packed = std::ssize(plan_.elements) - 1;
  for (int64_t element = space_.mesh().size() - 1; element > packed;
       --element) {
    double* own = &values_[element * size_];
    if (packed >= 0 && plan_.elements[packed] == element) {
      std::copy_n(&values_[packed-- * size_], size_, own);
    } else {
      std::fill_n(own, size_, 0.0);
    }
  }
}

void DirectLevel::Restrict(const Field& fine) {
  const int lanes = space_.lanes();
  space_.ForEachBatch([&](int batch, int thread) {
    const Nodal<States> weighted = between_[1][thread];
    Scalars coarse = batch_[thread].data;
    MultiplyByMass(space_, batch, StatesOf(fine, batch), weighted);
    Transfer(to_coarse_, space_.lines().kernels(), weighted.data, coarse,
             thread);
    for (int lane = 0; lane < space_.batches().filled(batch); ++lane) {
      double* values = ValuesOf({batch, lane});
      for (int i = 0; i < size_; ++i) values[i] = coarse[i * lanes + lane];
    }
  });
  Share(Direction::kToRoot);
  Pack();
}

void DirectLevel::Prolong(Field& fine) {
  Unpack();
  Share(Direction::kFromRoot);
  const int lanes = space_.lanes();
  const int variables = space_.element().variables;
  space_.ForEachBatch([&](int batch, int thread) {
    Scalars coarse = batch_[thread].data;
    for (int lane = 0; lane < lanes; ++lane) {
      const double* values = ValuesOf({batch, lane});
      for (int v = 0; v < variables; ++v) {
        const double size = sizes_.batch(batch)[v * lanes + lane];
        for (int i = v; i < size_; i += variables)
          coarse[i * lanes + lane] = size * values[i];
      }
    }
    Transfer(to_fine_, coarse_lines_, coarse, fine.batch(batch), thread);
  });
}

void DirectLevel::Factor(const Probe& probe, const Field* blending) {
  space_.ForEachBatch([&](int batch, int /*thread*/) {
    ConstScalars inverse = probe.inverse_sizes.batch(batch);
    for (size_t i = 0; i < sizes_.batch_size(); ++i)
      sizes_.batch(batch)[i] = 1 / inverse[i];
  });
  const int variables = space_.element().variables;
  const Graph& groups = Allocate(blending).groups;
  const auto count = static_cast<int>(space_.ranks().Max(groups.size()));
  for (int group = 0; group < count; ++group) {
    const absl::Span<const int> vertices =
        factors_ ? groups[group] : absl::Span<const int>();
    for (int v = 0; v < variables; ++v) {
      std::fill(values_.begin(), values_.end(), 0.0);
      for (const int vertex : vertices) values_[vertex * variables + v] = 1;
      Prolong(probe.in);
      probe.multiply();
      Restrict(probe.out);
      for (const int vertex : vertices)
        factors_->SetColumn(vertex, v, values_.data());
    }
  }
  if (factors_) factors_->Factor();
}

void DirectLevel::Solve(const Field& r, Field& z) {
  Restrict(r);
  if (factors_) factors_->Solve(values_.data());
  Prolong(z);
}

}  // namespace nsfr
