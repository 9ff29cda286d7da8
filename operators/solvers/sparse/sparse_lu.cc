#include "operators/solvers/sparse/sparse_lu.h"

#include <algorithm>
#include <cmath>

namespace nsfr {

namespace {

size_t ComplementSize(const Supernode& node, int unknowns) {
  return node.border.size() * unknowns * node.border.size() * unknowns;
}

Front ShapeOf(const DenseKernels& kernels, const Supernode& node,
              int unknowns) {
  return {kernels,
          (node.width + static_cast<int>(node.border.size())) * unknowns,
          node.width * unknowns};
}

}  // namespace

SparseLu::Sizes::Sizes(const Graph& graph, const Elimination& plan,
                       int unknowns)
    : matrix(graph.entries() * unknowns * unknowns) {
  const DenseKernels unused = {};
  std::vector<size_t> tops = {0};
  for (const Supernode& node : plan.supernodes) {
    const Front shape = ShapeOf(unused, node, unknowns);
    factors += shape.FactorSize();
    front = std::max<size_t>(front, shape.size() * shape.stride());
    tops.resize(tops.size() - node.children);
    if (!node.border.empty())
      tops.push_back(tops.back() + ComplementSize(node, unknowns));
    stack = std::max(stack, tops.back());
  }
}

SparseLu::SparseLu(const Graph& graph, const Elimination& plan, int unknowns,
                   Team& team)
    : graph_(graph),
      plan_(plan),
      unknowns_(unknowns),
      team_(team),
      row_scales_(static_cast<size_t>(graph.size()) * unknowns),
      position_(graph.size()) {
  const Sizes sizes(graph, plan, unknowns);
  matrix_.resize(sizes.matrix);
  factors_.resize(sizes.factors);
  front_.resize(sizes.front);
  stack_.resize(sizes.stack);
}

double SparseLu::Bytes(const Graph& graph, const Elimination& plan,
                       int unknowns) {
  const Sizes sizes(graph, plan, unknowns);
  return static_cast<double>(
      (sizes.matrix + sizes.factors + sizes.front + sizes.stack) *
          sizeof(double) +
      graph.entries() * sizeof(int));
}

Front SparseLu::FrontOf(const Supernode& node) const {
  return ShapeOf(kernels_, node, unknowns_);
}

void SparseLu::SetColumn(int vertex, int unknown, const double* column) {
  int64_t entry = graph_.start(vertex);
  for (const int row : graph_[vertex]) {
    const double* from = column + row * unknowns_;
    double* to = Block(entry++) + unknown * unknowns_;
    for (int i = 0; i < unknowns_; ++i) to[i] = from[i];
  }
}

// The choice of pivots then does not depend on the units of the equations.
void SparseLu::ScaleRows() {
  std::fill(row_scales_.begin(), row_scales_.end(), 0.0);
  const double* value = matrix_.data();
  for (int vertex = 0; vertex < graph_.size(); ++vertex) {
    for (const int row : graph_[vertex]) {
      double* sums = &row_scales_[row * unknowns_];
      for (int j = 0; j < unknowns_; ++j) {
        for (int i = 0; i < unknowns_; ++i) sums[i] += std::abs(*value++);
      }
    }
  }
  for (double& scale : row_scales_) scale = 1 / scale;
}

void SparseLu::AddEntries(const Supernode& node, Columns<double> front) {
  const auto add = [&](int row, int column, int64_t entry) {
    const double* value = Block(entry);
    const double* scales = &row_scales_[row * unknowns_];
    const Columns<double> to =
        front.From(position_[plan_.place[row]], position_[plan_.place[column]]);
    for (int j = 0; j < unknowns_; ++j) {
      for (int i = 0; i < unknowns_; ++i) to(i, j) += scales[i] * *value++;
    }
  };
  const int end = node.first + node.width;
  for (int place = node.first; place < end; ++place) {
    const int pivot = plan_.order[place];
    int64_t entry = graph_.start(pivot);
    for (const int other : graph_[pivot]) {
      if (plan_.place[other] >= node.first) add(other, pivot, entry);
      ++entry;
      if (plan_.place[other] < end) continue;
      const absl::Span<const int> rows = graph_[other];
      add(pivot, other,
          graph_.start(other) +
              (std::lower_bound(rows.begin(), rows.end(), pivot) -
               rows.begin()));
    }
  }
}

void SparseLu::AddComplement(const Supernode& child, const double* complement,
                             Columns<double> front) const {
  // Most of a border's vertices are side by side in the parent's front too.
  struct Run {
    int row;
    int length;
  };
  std::vector<Run> runs;
  for (const int place : child.border) {
    if (runs.empty() ||
        runs.back().row + runs.back().length != position_[place])
      runs.push_back({position_[place], 0});
    runs.back().length += unknowns_;
  }
  for (const int place : child.border) {
    for (int j = 0; j < unknowns_; ++j) {
      for (const Run& run : runs) {
        double* to = &front(run.row, position_[place] + j);
        const int length = run.length;
#pragma omp simd
        for (int i = 0; i < length; ++i) to[i] += complement[i];
        complement += length;
      }
    }
  }
}

void SparseLu::Factor() {
  ScaleRows();
  std::vector<const Supernode*> waiting;
  double* top = stack_.data();
  double* factors = factors_.data();
  for (const Supernode& node : plan_.supernodes) {
    const Front shape = FrontOf(node);
    const Columns<double> front = {front_.data(), shape.stride()};
    std::fill_n(front.data, shape.size() * front.stride, 0.0);
    int position = 0;
    for (int i = 0; i < node.width; ++i)
      position_[node.first + i] = unknowns_ * position++;
    for (const int place : node.border)
      position_[place] = unknowns_ * position++;
    AddEntries(node, front);
    for (int child = 0; child < node.children; ++child, waiting.pop_back()) {
      top -= ComplementSize(*waiting.back(), unknowns_);
      AddComplement(*waiting.back(), top, front);
    }
    shape.Factor(front.data, factors, &team_);
    factors += shape.FactorSize();
    const int pivots = node.width * unknowns_;
    for (int j = pivots; j < shape.size(); ++j)
      top = std::copy_n(&front(pivots, j), shape.size() - pivots, top);
    if (!node.border.empty()) waiting.push_back(&node);
  }
}

// Calls move() with each value of the front's vector and its place in `x`.
template <class Move>
void SparseLu::ForEachUnknown(const Supernode& node, bool with_border,
                              double* x, Move move) {
  double* own = front_.data();
  const auto visit = [&](int place) {
    double* whole = x + plan_.order[place] * unknowns_;
    for (int i = 0; i < unknowns_; ++i) move(*own++, whole[i]);
  };
  for (int i = 0; i < node.width; ++i) visit(node.first + i);
  if (!with_border) return;
  for (const int place : node.border) visit(place);
  std::fill_n(own, kPaddingRows, 0.0);
}

void SparseLu::Solve(double* x) {
  const auto gather = [](double& own, double whole) { own = whole; };
  const auto scatter = [](double own, double& whole) { whole = own; };
  for (size_t i = 0; i < row_scales_.size(); ++i) x[i] *= row_scales_[i];
  const double* factors = factors_.data();
  for (const Supernode& node : plan_.supernodes) {
    ForEachUnknown(node, /*with_border=*/true, x, gather);
    FrontOf(node).Forward(factors, front_.data());
    ForEachUnknown(node, /*with_border=*/true, x, scatter);
    factors += FrontOf(node).FactorSize();
  }
  for (auto node = plan_.supernodes.rbegin(); node != plan_.supernodes.rend();
       ++node) {
    factors -= FrontOf(*node).FactorSize();
    ForEachUnknown(*node, /*with_border=*/true, x, gather);
    FrontOf(*node).Backward(factors, front_.data());
    ForEachUnknown(*node, /*with_border=*/false, x, scatter);
  }
}

}  // namespace nsfr
