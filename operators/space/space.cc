#include "operators/space/space.h"

#include <omp.h>

#include <algorithm>
#include <limits>
#include <mutex>

#include "absl/container/fixed_array.h"
#include "mesh/exact_sum.h"
#include "mesh/geometry.h"
#include "operators/simd/simd.h"

namespace nsfr {

namespace {

constexpr int kLeastBatchesToShareASum = 256;

constexpr size_t kCachedStateBytes = 256 << 10;

// How often, in batches, interior work lets MPI move the halos.
constexpr int kProgressInterval = 4;

// Calls work(begin, end, thread) for each thread's part of `count` items.
template <class Work>
void InRuns(int count, int threads, Work work) {
  if (threads == 1) {
    work(0, count, 0);
    return;
  }
#pragma omp parallel num_threads(threads)
  {
    const int thread = omp_get_thread_num();
    const int64_t total = count;
    const int team = omp_get_num_threads();
    work(static_cast<int>(total * thread / team),
         static_cast<int>(total * (thread + 1) / team), thread);
  }
}

// Folds each component of every element into `totals` with `add`.
template <class Total, class Add>
void Fold(const Space& space, const Field& values, absl::Span<Total> totals,
          Add add) {
  const Batches& batches = space.batches();
  const int threads =
      batches.count() < kLeastBatchesToShareASum ? 1 : space.threads();
  const Total start = totals[0];
  std::mutex merging;
  InRuns(batches.count(), threads, [&](int begin, int end, int /*thread*/) {
    absl::FixedArray<Total, 8> own(totals.size(), start);
    for (int batch = begin; batch < end; ++batch) {
      const double* lanes = values.batch(batch);
      const int filled = batches.filled(batch);
      for (Total& total : own) {
        for (int i = 0; i < filled; ++i) add(total, lanes[i]);
        lanes += batches.lanes();
      }
    }
    const std::lock_guard lock(merging);
    for (size_t c = 0; c < totals.size(); ++c) add(totals[c], own[c]);
  });
}

std::vector<Point> ToPoints(absl::Span<const double> coordinates,
                            int dimension) {
  std::vector<Point> points(coordinates.size() / dimension);
  for (int i = 0; i < std::ssize(points); ++i) {
    points[i] = PointAt(coordinates, dimension, i);
  }
  return points;
}

}  // namespace

Space::Space(const Mesh& mesh, const Scheme& scheme, const Communicator& ranks,
             int threads)
    : mesh_(mesh),
      ranks_(ranks),
      element_(scheme),
      batches_(mesh, ranks, SimdLanes()),
      threads_(threads),
      metrics_(mesh, batches_, element_, ranks, threads_),
      line_kernels_(SelectLineKernels(element_.n)),
      batch_kernels_(SelectBatchKernels(scheme)),
      outgrows_cache_(batches_.count() *
                          Size(element_.nodes, scheme.variables()) *
                          sizeof(double) >
                      threads * kCachedStateBytes) {}

Field Space::NewField(int points, int components) const {
  return {batches_.count(), points, components, lanes()};
}

Field Space::NewScratch(int points, int components) const {
  // A core prefetches well past the end of an array. Without this gap it would
  // keep taking the next thread's cache lines, which costs a fifth of the
  // speed.
  constexpr int kGapDoubles = 2048;
  return {threads_, points + kGapDoubles / (components * lanes()), components,
          lanes()};
}

Field Space::NewState() const {
  return NewField(element_.nodes, scheme().variables());
}

void Space::Share(int count,
                  absl::FunctionRef<void(int index, int thread)> work) const {
  if (count == 0) return;
  InRuns(count, threads_, [&](int begin, int end, int thread) {
    for (int index = begin; index < end; ++index) work(index, thread);
  });
}

void Space::ForEachBatch(BatchWork work) const {
  Share(batches_.count(), work);
}

void Space::ForEachBatch(Transfers& transfers, BatchWork work) const {
  const absl::Span<const int> interior = batches_.interior();
  const absl::Span<const int> frontier = batches_.frontier();
  Share(static_cast<int>(interior.size()), [&](int index, int thread) {
    work(interior[index], thread);
    if (thread == 0 && index % kProgressInterval == 0) transfers.Progress();
  });
  transfers.Wait();
  Share(static_cast<int>(frontier.size()),
        [&](int index, int thread) { work(frontier[index], thread); });
}

void Space::ForEachElement(absl::FunctionRef<void(Slot, int)> work,
                           bool padding) const {
  ForEachBatch([&](int batch, int thread) {
    const int count = padding ? lanes() : batches_.filled(batch);
    for (int lane = 0; lane < count; ++lane) work({batch, lane}, thread);
  });
}

void Space::Sum(const Field& values, absl::Span<double> sums) const {
  absl::FixedArray<ExactSum, 8> totals(sums.size());
  Fold(*this, values, absl::MakeSpan(totals),
       [](ExactSum& total, const auto& more) { total.Add(more); });
  ranks_.Sum(absl::MakeSpan(totals));
  for (size_t c = 0; c < sums.size(); ++c) sums[c] = totals[c].Value();
}

void Space::Max(const Field& values, absl::Span<double> maxima) const {
  std::fill(maxima.begin(), maxima.end(),
            -std::numeric_limits<double>::infinity());
  Fold(*this, values, maxima,
       [](double& most, double more) { most = std::max(most, more); });
  ranks_.Max(maxima);
}

Lines Space::Along(int axis, int components) const {
  const int stride = element_.stride(axis);
  return {element_.face_nodes / stride, stride * components};
}

Lines Space::AlongSlab(int axis, int components) const {
  const Lines all = Along(axis, components);
  return {all.outer / element_.slabs, all.inner};
}

void Space::Filter(const RankOneUpdate& update, int components,
                   const double* in, double* out) const {
  const int last = element_.dimension - 1;
  const size_t size = Size(element_.nodes, components) / element_.slabs;
  line_kernels_.rank_one(update, Along(last, components), in, out);
  for (int slab = 0; slab < element_.slabs; ++slab, out += size) {
    for (int axis = 0; axis < last; ++axis) {
      line_kernels_.rank_one(update, AlongSlab(axis, components), out, out);
    }
  }
}

void Space::Extrapolate(int components, const double* volume,
                        double* faces) const {
  const int last = element_.dimension - 1;
  const size_t size = Size(element_.face_nodes, components);
  const auto to_ends = [&](int axis, Lines lines, size_t first) {
    double* lower = faces + 2 * axis * size + first;
    line_kernels_.to_ends(element_.basis.ends, lines,
                          volume + first * element_.n, lower, lower + size);
  };
  for (size_t first = 0; first < size; first += size / element_.slabs) {
    for (int axis = 0; axis < last; ++axis) {
      to_ends(axis, AlongSlab(axis, components), first);
    }
  }
  to_ends(last, Along(last, components), 0);
}

std::vector<Point> Space::NodePoints(Slot slot) const {
  return ToPoints(SchemeCoordinates(mesh_, batches_.element(slot),
                                    element_.basis, element_.basis.rule.points),
                  element_.dimension);
}

std::vector<Point> Space::FacePoints(Slot slot, int face) const {
  const LineBasis& basis = element_.basis;
  return ToPoints(OnFace(basis, face, element_.dimension,
                         SchemeCoordinates(mesh_, batches_.element(slot), basis,
                                           basis.rule.points)),
                  element_.dimension);
}

}  // namespace nsfr
