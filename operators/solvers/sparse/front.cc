#include "operators/solvers/sparse/front.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nsfr {

namespace {

constexpr int kPanelWidth = 48;
constexpr int kLeastRowsToShare = 160;

// The factors of some pivots, from column `first` of the front.
template <class Value>
struct Panel {
  Panel(int size, int pivots, int first_pivot, Value* values)
      : first(first_pivot),
        width(std::min(kPanelWidth, pivots - first)),
        rest(size - first - width),
        swaps(values),
        lower{swaps + width, width + rest + kPaddingRows},
        upper{lower.data + width * lower.stride, rest + kPaddingRows} {}

  static size_t SizeOf(int size, int pivots, int first) {
    const size_t width = std::min(kPanelWidth, pivots - first);
    return width * (1 + 2 * (size - first + kPaddingRows) - width);
  }

  int first;
  int width;
  int rest;
  Value* swaps;          // The row that each pivot's was exchanged with.
  Columns<Value> lower;  // L and U of the pivots, and under them the rest of L.
  Columns<Value> upper;  // The rest of U, transposed.
};

// Solves with the first `count` columns of L, whose diagonal is 1.
void SolveLower(Columns<const double> lower, int count, double* x) {
  for (int j = 0; j < count; ++j) {
    const double known = x[j];
    for (int i = j + 1; i < count; ++i) x[i] -= lower(i, j) * known;
  }
}

// A triangular solve waits for each short column in turn, which is too slow for
// the processor to fetch the next one by itself. GCC would drop a call that has
// no other effect.
[[gnu::always_inline]] inline void Prefetch(const double* begin,
                                            const double* end) {
  constexpr int kCacheLine = 8;
  for (ptrdiff_t i = 0; i < end - begin; i += kCacheLine)
    __builtin_prefetch(begin + i);
  __builtin_prefetch(end - 1);
}

template <class Value>
void ExchangeRows(const Panel<Value>& panel, double* x) {
  for (int j = 0; j < panel.width; ++j)
    std::swap(x[j], x[static_cast<int>(panel.swaps[j])]);
}

void FactorLower(const DenseKernels& kernels, Columns<double> matrix,
                 const Panel<double>& panel) {
  const int rows = panel.width + panel.rest;
  const Columns<double> lower = panel.lower;
  for (int j = 0; j < panel.width; ++j) {
    std::fill_n(std::copy_n(&matrix(0, j), rows, &lower(0, j)), kPaddingRows,
                0.0);
  }
  for (int j = 0; j < panel.width; ++j) {
    double* column = &lower(0, j);
    SolveLower(lower, j, column);
    kernels.subtract_product(rows - j, 1, j, lower.From(j, 0), {column, 1},
                             lower.From(j, j));
    int pivot = j;
    for (int i = j + 1; i < panel.width; ++i) {
      if (std::abs(column[i]) > std::abs(column[pivot])) pivot = i;
    }
    panel.swaps[j] = pivot;
    for (int k = 0; k < panel.width; ++k)
      std::swap(lower(j, k), lower(pivot, k));
    const double inverse = 1 / column[j];
    for (int i = j + 1; i < rows; ++i) column[i] *= inverse;
  }
}

void FactorUpper(const DenseKernels& kernels, Columns<double> matrix,
                 const Panel<double>& panel) {
  const Columns<double> upper = panel.upper;
  for (int i = 0; i < panel.rest; ++i) {
    double* column = &matrix(0, panel.width + i);
    ExchangeRows(panel, column);
    for (int j = 0; j < panel.width; ++j) upper(i, j) = column[j];
  }
  for (int j = 0; j < panel.width; ++j) {
    std::fill_n(&upper(panel.rest, j), kPaddingRows, 0.0);
    kernels.subtract_product(panel.rest, 1, j, upper, panel.lower.From(j, 0),
                             upper.From(0, j));
  }
}

}  // namespace

size_t Front::FactorSize() const {
  size_t size = 0;
  for (int first = 0; first < pivots_; first += kPanelWidth)
    size += Panel<double>::SizeOf(size_, pivots_, first);
  return size;
}

void Front::Factor(double* matrix, double* factors, Team* team) const {
  for (int first = 0; first < pivots_; first += kPanelWidth) {
    const Panel<double> panel(size_, pivots_, first, factors);
    factors += Panel<double>::SizeOf(size_, pivots_, first);
    const Columns<double> corner =
        Columns<double>{matrix, stride()}.From(first, first);
    FactorLower(kernels_, corner, panel);
    FactorUpper(kernels_, corner, panel);
    if (panel.rest == 0) return;
    const int pieces =
        team == nullptr || panel.rest < kLeastRowsToShare ? 1 : team->threads();
    const auto update = [&](int piece, int /*thread*/) {
      const int begin = panel.rest * piece / pieces;
      kernels_.subtract_product(
          panel.rest, panel.rest * (piece + 1) / pieces - begin, panel.width,
          panel.lower.From(panel.width, 0), panel.upper.From(begin, 0),
          corner.From(panel.width, panel.width + begin));
    };
    pieces == 1 ? update(0, 0) : team->ForEach(pieces, update);
  }
}

void Front::Forward(const double* factors, double* x) const {
  for (int first = 0; first < pivots_; first += kPanelWidth) {
    const Panel<const double> panel(size_, pivots_, first, factors);
    factors += Panel<double>::SizeOf(size_, pivots_, first);
    double* own = x + first;
    Prefetch(panel.swaps, panel.upper.data);
    ExchangeRows(panel, own);
    SolveLower(panel.lower, panel.width, own);
    kernels_.subtract_product(panel.rest, 1, panel.width,
                              panel.lower.From(panel.width, 0), {own, 1},
                              {own + panel.width, 0});
  }
}

void Front::Backward(const double* factors, double* x) const {
  factors += FactorSize();
  for (int first = (pivots_ - 1) / kPanelWidth * kPanelWidth; first >= 0;
       first -= kPanelWidth) {
    factors -= Panel<double>::SizeOf(size_, pivots_, first);
    const Panel<const double> panel(size_, pivots_, first, factors);
    double* own = x + first;
    for (int j = 0; j < panel.width; ++j)
      Prefetch(&panel.lower(0, j), &panel.lower(j + 1, j));
    kernels_.subtract_transposed(panel.rest, panel.width, panel.upper,
                                 own + panel.width, own);
    for (int j = panel.width - 1; j >= 0; --j) {
      const double known = own[j] /= panel.lower(j, j);
      for (int i = 0; i < j; ++i) own[i] -= panel.lower(i, j) * known;
    }
  }
}

}  // namespace nsfr
