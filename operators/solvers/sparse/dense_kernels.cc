#include "operators/solvers/sparse/dense_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/solvers/sparse/dense_kernels.cc"
#include "hwy/foreach_target.h"

#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

static_assert(kLanes <= kPaddingRows + 1);

// A tile of the result fills most of the registers.
constexpr int kTileVectors = 3;
constexpr int kTileColumns = kLanes == 8 ? 8 : 4;

template <int kVectors, int kColumns>
HWY_INLINE void SubtractTile(int depth, Columns<const double> a,
                             Columns<const double> b, Columns<double> c) {
  const auto entry = [&](int i) NSFR_INLINE {
    return &c(i % kVectors * kLanes, i / kVectors);
  };
  auto sums = Generate<kVectors * kColumns>(
      [&](int i) NSFR_INLINE { return Real{LoadU(RealTag(), entry(i))}; });
  if constexpr (kColumns > 1) {
    Unrolled<kVectors * kColumns>([&](int i) NSFR_INLINE {
      __builtin_prefetch(entry(i) + kVectors * kLanes, /*rw=*/1,
                         /*locality=*/2);
    });
  }
  for (int k = 0; k < depth; ++k) {
    const auto left = Generate<kVectors>([&](int i) NSFR_INLINE {
      return Real{LoadU(RealTag(), &a(i * kLanes, k))};
    });
    Unrolled<kVectors * kColumns>([&](int i) NSFR_INLINE {
      sums[i] = {NegMulAdd(left[i % kVectors].lanes,
                           Splat(b(i / kVectors, k)).lanes, sums[i].lanes)};
    });
  }
  Unrolled<kVectors * kColumns>(
      [&](int i) NSFR_INLINE { StoreU(sums[i].lanes, RealTag(), entry(i)); });
}

// `columns` is a multiple of kColumns. Some rows of `a` stay in the first-level
// cache while they serve all of them.
template <int kVectors, int kColumns>
HWY_INLINE void SubtractStrip(int rows, int columns, int depth,
                              Columns<const double> a, Columns<const double> b,
                              Columns<double> c) {
  int row = 0;
  for (; row + (kVectors - 1) * kLanes < rows; row += kVectors * kLanes) {
    for (int j = 0; j < columns; j += kColumns)
      SubtractTile<kVectors, kColumns>(depth, a.From(row, 0), b.From(j, 0),
                                       c.From(row, j));
  }
  for (; row < rows; row += kLanes) {
    for (int j = 0; j < columns; j += kColumns)
      SubtractTile<1, kColumns>(depth, a.From(row, 0), b.From(j, 0),
                                c.From(row, j));
  }
}

void SubtractProduct(int rows, int columns, int depth, Columns<const double> a,
                     Columns<const double> b, Columns<double> c) {
  constexpr int kStripColumns = 24;
  const int tiled = columns - columns % kTileColumns;
  for (int j = 0; j < tiled; j += kStripColumns) {
    SubtractStrip<kTileVectors, kTileColumns>(
        rows, HWY_MIN(kStripColumns, tiled - j), depth, a, b.From(j, 0),
        c.From(0, j));
  }
  // A single column reads `a` once, so it goes down a few columns at a time,
  // which the processor can prefetch.
  constexpr int kStreams = 8;
  for (int j = tiled; j < columns; ++j) {
    for (int k = 0; k < depth; k += kStreams) {
      SubtractStrip<4, 1>(rows, 1, HWY_MIN(kStreams, depth - k), a.From(0, k),
                          b.From(j, k), c.From(0, j));
    }
  }
}

template <int kColumns>
HWY_INLINE void SubtractDots(int rows, Columns<const double> a, const double* x,
                             double* y) {
  Vector<kColumns> sums = {};
  for (int row = 0; row < rows; row += kLanes) {
    const Real factor = {LoadU(RealTag(), x + row)};
    Unrolled<kColumns>([&](int j) NSFR_INLINE {
      sums[j] += Real{LoadU(RealTag(), &a(row, j))} * factor;
    });
  }
  Unrolled<kColumns>([&](int j) NSFR_INLINE {
    y[j] -= GetLane(SumOfLanes(RealTag(), sums[j].lanes));
  });
}

void SubtractTransposed(int rows, int columns, Columns<const double> a,
                        const double* x, double* y) {
  int j = 0;
  for (; j + 4 <= columns; j += 4)
    SubtractDots<4>(rows, a.From(0, j), x, y + j);
  for (; j < columns; ++j) SubtractDots<1>(rows, a.From(0, j), x, y + j);
}

DenseKernels DenseTable() { return {&SubtractProduct, &SubtractTransposed}; }

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(DenseTable);

DenseKernels SelectDenseKernels() { return HWY_DYNAMIC_DISPATCH(DenseTable)(); }

}  // namespace nsfr
#endif  // HWY_ONCE
