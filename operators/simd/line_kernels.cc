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
struct Line {
  HWY_INLINE Line(int run_time_size, const Real* first, int stride)
      : size(N > 0 ? N : run_time_size) {
    for (int j = 0; j < size; ++j) values[j] = first[j * stride];
  }

  HWY_INLINE Real Times(const double* row) const {
    Real sum = row[0] * values[0];
    for (int j = 1; j < size; ++j) sum += row[j] * values[j];
    return sum;
  }

  int size;
  Vector<(N > 0 ? N : kMaxDegree + 1)> values;
};

template <int N, bool kAdd>
void Apply(const Matrix& matrix, Lines lines, ConstScalars in, Scalars out) {
  const int n = N > 0 ? N : matrix.columns;
  const int rows = kAdd ? n : matrix.rows;
  const double* entries = matrix.entries.data();
  for (int block = 0; block < lines.outer; ++block) {
    const Real* from = Reals(in) + block * n * lines.inner;
    Real* to = Reals(out) + block * rows * lines.inner;
    for (int k = 0; k < lines.inner; ++k) {
      const Line<N> line(n, from + k, lines.inner);
      for (int i = 0; i < rows; ++i) {
        Real& result = to[i * lines.inner + k];
        result = kAdd ? result + line.Times(entries + i * n)
                      : line.Times(entries + i * n);
      }
    }
  }
}

template <int N>
void ApplyWithEnds(const Matrix& matrix, Lines lines, ConstScalars in,
                   ConstScalars lower, ConstScalars upper,
                   ConstScalars scale, Scalars out) {
  const int n = N > 0 ? N : matrix.rows;
  const double* entries = matrix.entries.data();
  const Real factor = scale.empty() ? Splat(1) : *Reals(scale);
  for (int block = 0; block < lines.outer; ++block) {
    const int first = block * n * lines.inner;
    for (int k = 0; k < lines.inner; ++k) {
      const Line<N> line(n, Reals(in) + first + k, lines.inner);
      const Real low = Reals(lower)[block * lines.inner + k];
      const Real high = Reals(upper)[block * lines.inner + k];
      for (int i = 0; i < n; ++i) {
        const double* row = entries + i * (n + 2);
        Reals(out)[first + i * lines.inner + k] =
            factor * (line.Times(row) + row[n] * low + row[n + 1] * high);
      }
    }
  }
}

template <int N>
void ToEnds(const Matrix& matrix, Lines lines, ConstScalars in, Scalars lower,
            Scalars upper) {
  const int n = N > 0 ? N : matrix.columns;
  std::array<double, 2 * (kMaxDegree + 1)> rows;  // Local: stores cannot alias.
  for (int j = 0; j < 2 * n; ++j) rows[j] = matrix.entries[j];
  for (int block = 0; block < lines.outer; ++block) {
    const Real* from = Reals(in) + block * n * lines.inner;
    for (int k = 0; k < lines.inner; ++k) {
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
  std::array<double, kMaxDegree + 1> left;
  std::array<double, kMaxDegree + 1> right;
  for (int j = 0; j < n; ++j) {
    left[j] = update.left[j];
    right[j] = update.right[j];
  }
  for (int block = 0; block < lines.outer; ++block) {
    const int first = block * n * lines.inner;
    for (int k = first; k < first + lines.inner; ++k) {
      const Line<N> line(n, Reals(in) + k, lines.inner);
      const Real mode = line.Times(right.data());
      for (int i = 0; i < n; ++i) {
        Reals(out)[k + i * lines.inner] = line.values[i] + left[i] * mode;
      }
    }
  }
}

template <int N>
LineKernels Kernels(int n) {
  if constexpr (N > 0) {
    if (n != N) return Kernels<(N > 2 ? N - 1 : 0)>(n);
  }
  return {&Apply<N, false>, &Apply<N, true>, &ApplyWithEnds<N>, &ToEnds<N>,
          &RankOne<N>};
}

// The scalar fallback is not worth the build time of fixed lengths.
LineKernels Select(const Scheme& scheme) { return Kernels<(kLanes > 1 ? 8 : 0)>(scheme.degree + 1); }

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {
NSFR_EXPORT_KERNELS(SelectLineKernels)
}  // namespace nsfr
#endif  // HWY_ONCE
