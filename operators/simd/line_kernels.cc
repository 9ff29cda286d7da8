#include "operators/simd/line_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/simd/line_kernels.cc"
#include "hwy/foreach_target.h"

#include "operators/simd/kernel-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

// N is the line's length, or 0 to take it at run time. A known length keeps the
// line in registers.
template <int N>
constexpr int kCapacity = N > 0 ? N : kMaxDegree + 1;

template <int N>
struct Line {
  HWY_INLINE Line(int run_time_size, const Real* first, int stride)
      : size(N > 0 ? N : run_time_size) {
    for (int j = 0; j < size; ++j) values[j] = first[j * stride];
  }

  template <class Entry>
  HWY_INLINE Real Times(const Entry* row) const {
    Real sum = row[0] * values[0];
    for (int j = 1; j < size; ++j) sum += row[j] * values[j];
    return sum;
  }

  int size;
  Vector<kCapacity<N>> values;
};

// The sums and the differences of a line's mirrored values.
template <int N>
struct Halves {
  HWY_INLINE Halves(int n, const Real* first, int stride) {
    for (int j = 0; j < (n + 1) / 2; ++j) {
      sums[j] = first[j * stride] + first[(n - 1 - j) * stride];
      differences[j] = first[j * stride] - first[(n - 1 - j) * stride];
    }
  }

  Vector<(kCapacity<N> + 1) / 2> sums;
  Vector<(kCapacity<N> + 1) / 2> differences;
};

// Factors in the kernel's precision, and local, so that no store can alias
// them.
template <int Capacity>
HWY_INLINE std::array<Scalar, Capacity> Local(
    const std::vector<double>& entries, int count) {
  std::array<Scalar, Capacity> local;
  for (int i = 0; i < count; ++i) local[i] = static_cast<Scalar>(entries[i]);
  return local;
}

template <int N>
void Apply(const Matrix& matrix, Lines lines, ConstScalars in, Scalars out) {
  const int n = N > 0 ? N : matrix.columns;
  const int rows = matrix.rows;
  const double* entries = matrix.entries.data();
  for (int block = 0; block < lines.outer; ++block) {
    const Real* from = Reals(in) + block * n * lines.inner;
    Real* to = Reals(out) + block * rows * lines.inner;
    for (int k = 0; k < lines.inner; ++k) {
      const Line<N> line(n, from + k, lines.inner);
      for (int i = 0; i < rows; ++i)
        to[i * lines.inner + k] = line.Times(entries + i * n);
    }
  }
}

// It calls put(result, value) for each value.
template <int N, bool kEnds, class Put>
HWY_INLINE void ApplyMirrored(const EvenOddMatrix& matrix, Lines lines,
                              const Real* in, const Real* lower,
                              const Real* upper, Real* out, Put put) {
  constexpr int kMost = (kCapacity<N> + 1) / 2;
  const int n = N > 0 ? N : matrix.n();
  const int half = (n + 1) / 2;
  const auto entries =
      Local<2 * kMost*(kMost + 1)>(matrix.entries(), 2 * half * (half + 1));
  Fetcher ahead;
  for (int block = 0; block < lines.outer; ++block) {
    for (int k = 0; k < lines.inner; ++k) {
      ahead.Fetch();
      const int first = block * n * lines.inner + k;
      const Halves<N> line(n, in + first, lines.inner);
      const Real low = kEnds ? lower[block * lines.inner + k] : Splat(0);
      const Real high = kEnds ? upper[block * lines.inner + k] : Splat(0);
      for (int i = 0; i < half; ++i) {
        const Scalar* on_sums = &entries[2 * i * (half + 1)];
        const Scalar* on_differences = on_sums + half + 1;
        Real odd = on_sums[0] * line.sums[0];
        Real even = on_differences[0] * line.differences[0];
        for (int j = 1; j < half; ++j) odd += on_sums[j] * line.sums[j];
        for (int j = 1; j < n / 2; ++j)
          even += on_differences[j] * line.differences[j];
        if (kEnds) odd += on_sums[half] * (low + high);
        if (kEnds) even += on_differences[half] * (low - high);
        put(out[first + i * lines.inner], even + odd);
        if (i < n / 2) put(out[first + (n - 1 - i) * lines.inner], even - odd);
      }
    }
  }
}

template <int N>
void Derive(const EvenOddMatrix& matrix, Lines lines, ConstScalars in,
            ConstScalars lower, ConstScalars upper, ConstScalars scale,
            Scalars out) {
  const Real factor = scale.empty() ? Splat(1) : *Reals(scale);
  ApplyMirrored<N, true>(
      matrix, lines, Reals(in), Reals(lower), Reals(upper), Reals(out),
      [&](Real& result, Real value) NSFR_INLINE { result = factor * value; });
}

template <int N>
void Diverge(const EvenOddMatrix& matrix, Lines lines, ConstScalars in,
             bool adds, Scalars out) {
  ApplyMirrored<N, false>(
      matrix, lines, Reals(in), nullptr, nullptr, Reals(out),
      [&](Real& result, Real value)
          NSFR_INLINE { result = adds ? result + value : value; });
}

template <int N>
void ToEnds(const Matrix& matrix, Lines lines, ConstScalars in, Scalars lower,
            Scalars upper) {
  const int n = N > 0 ? N : matrix.columns;
  const auto rows = Local<2 * kCapacity<N>>(matrix.entries, 2 * n);
  Fetcher ahead;
  for (int block = 0; block < lines.outer; ++block) {
    const Real* from = Reals(in) + block * n * lines.inner;
    for (int k = 0; k < lines.inner; ++k) {
      if (k % 2 == 0) ahead.Fetch();
      const Line<N> line(n, from + k, lines.inner);
      Reals(lower)[block * lines.inner + k] = line.Times(&rows[0]);
      Reals(upper)[block * lines.inner + k] = line.Times(&rows[n]);
    }
  }
}

template <int N>
void RankOne(const RankOneUpdate& update, Lines lines, ConstScalars in,
             Scalars out) {
  const int n = N > 0 ? N : static_cast<int>(update.left.size());
  const auto left = Local<kCapacity<N>>(update.left, n);
  const auto right = Local<kCapacity<N>>(update.right, n);
  Fetcher ahead;
  for (int block = 0; block < lines.outer; ++block) {
    const int first = block * n * lines.inner;
    for (int k = first; k < first + lines.inner; ++k) {
      if (k % 4 == 0) ahead.Fetch();
      const Line<N> line(n, Reals(in) + k, lines.inner);
      const Real mode = line.Times(right.data());
      for (int i = 0; i < n; ++i)
        Reals(out)[k + i * lines.inner] = line.values[i] + left[i] * mode;
    }
  }
}

// A plane of one component fits the registers.
template <int N>
void RankOneInPlanes(const RankOneUpdate& update, int planes, int components,
                     ConstScalars in, Scalars out) {
  const auto left = Local<N>(update.left, N);
  const auto right = Local<N>(update.right, N);
  for (int plane = 0; plane < planes; ++plane) {
    for (int c = 0; c < components; ++c) {
      const int first = plane * N * N * components + c;
      auto values = Generate<N * N>(
          [&](int i) NSFR_INLINE { return Reals(in)[first + i * components]; });
      Unrolled<2 * N>([&](int line) NSFR_INLINE {
        const auto at = [&](int i) NSFR_INLINE -> Real& {
          return values[line < N ? line * N + i : line - N + i * N];
        };
        Real mode = right[0] * at(0);
        Unrolled<N - 1>([&](int i)
                            NSFR_INLINE { mode += right[i + 1] * at(i + 1); });
        Unrolled<N>([&](int i) NSFR_INLINE { at(i) += left[i] * mode; });
      });
      Unrolled<N * N>([&](int i) NSFR_INLINE {
        Reals(out)[first + i * components] = values[i];
      });
    }
  }
}

template <int N>
LineKernels ForLength(int n) {
  if constexpr (N > 0) {
    if (n != N) return ForLength<(N > 2 ? N - 1 : 0)>(n);
  }
  LineKernels kernels = {&Apply<N>,  &Derive<N>,  &Diverge<N>,
                         &ToEnds<N>, &RankOne<N>, nullptr};
  if constexpr (N > 0 && N <= 4)
    kernels.rank_one_in_planes = &RankOneInPlanes<N>;
  return kernels;
}

// The scalar fallback is not worth the build time of fixed lengths.
LineKernels SelectLineKernels(const Scheme& scheme) {
  return ForLength<(kLanes > 1 ? 8 : 0)>(scheme.degree + 1);
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
NSFR_EXPORT_KERNELS(SelectLineKernels);
#endif
