#include "drivers/initial/scalar_scales.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "drivers/checkpoint/checkpoint_file.h"
#include "operators/diagnostics/bounded_sample.h"
#include "operators/formula/time_scan.h"

namespace nsfr {

namespace {

constexpr double kUnbounded = std::numeric_limits<double>::infinity();
constexpr Range kNoValues = {kUnbounded, -kUnbounded};
// A formula in t is bounded up to the first of these times. A bound beyond the
// second is one that grows with t.
constexpr double kLastTime = 1e100;
constexpr double kEndless = 1e30;
// The search for an extreme within an element halves its step so many times.
constexpr int kSearchSteps = 16;

void Widen(Range& range, double value) {
  if (!std::isnan(value))
    range = {std::min(range.least, value), std::max(range.most, value)};
}

Range OverAllRanks(const Communicator& ranks, const Range& own) {
  return {-ranks.Max(-own.least), ranks.Max(own.most)};
}

// An element, or one of its faces.
struct Site {
  int64_t element;
  int face;  // Negative for the whole element.
};

// Finds the range of one value of a function over some sites.
class FormulaRange {
 public:
  FormulaRange(const Problem& problem, const Mesh& mesh, PointFunction function,
               int value)
      : problem_(problem),
        mesh_(mesh),
        function_(std::move(function)),
        value_(value),
        values_(function_.size) {}

  // Samples it at t = 0. An extreme may lie between the nodes, and to cut it
  // off would cost the scheme its order.
  Range BySamples(const std::vector<Site>& sites) {
    std::vector<Range> own(sites.size(), kNoValues);
    Range sampled = kNoValues;
    for (size_t i = 0; i < sites.size(); ++i) {
      for (const double value : ValuesOn(ShapeOf(sites[i]), AxesOf(sites[i]))) {
        Widen(own[i], value);
        Widen(sampled, value);
      }
    }
    sampled = OverAllRanks(problem_.ranks, sampled);
    Range range = sampled;
    for (size_t i = 0; i < sites.size(); ++i) {
      const double margin = (own[i].most - own[i].least) / 2;
      if (own[i].most + margin > sampled.most)
        Widen(range, Search(sites[i], 1));
      if (own[i].least - margin < sampled.least)
        Widen(range, Search(sites[i], -1));
    }
    return OverAllRanks(problem_.ranks, range);
  }

  // Bounds it from t = 0 to `end` at each node, by interval arithmetic.
  Range ByIntervals(const std::vector<Site>& sites, double end) {
    TimeScan scan(function_.expression);
    Range range = kNoValues;
    for (const Site& site : sites) {
      const std::vector<double> x = SampleGrid(nodes_, AxesOf(site))
                                        .Polynomial(dimension_, ShapeOf(site));
      for (int i = 0; i < std::ssize(x) / dimension_; ++i) {
        const Interval found =
            scan.ValueOver(RegionOf(PointAt(x, dimension_, i)), 0, end, value_);
        Widen(range, found.lower > -kEndless ? found.lower : -kUnbounded);
        Widen(range, found.upper < kEndless ? found.upper : kUnbounded);
      }
    }
    return OverAllRanks(problem_.ranks, range);
  }

 private:
  using Axes = std::vector<std::vector<double>>;

  std::vector<double> ShapeOf(const Site& site) const {
    return mesh_.Coordinates(site.element, nodes_);
  }

  Axes AxesOf(const Site& site) const {
    if (site.face < 0) return Axes(dimension_, nodes_);
    // A boundary is also sampled where adaptation may put nodes later.
    const int parts = 1 << std::clamp(problem_.spec().adapt().max_level() -
                                          mesh_.RefinementLevel(site.element),
                                      0, dimension_ == 2 ? 6 : 3);
    std::vector<double> points;
    for (int part = 0; part < parts; ++part) {
      for (const double x : nodes_)
        points.push_back((x + (2 * part + 1 - parts)) / parts);
    }
    Axes axes(dimension_, points);
    axes[site.face / 2].assign(1, site.face % 2 == 0 ? -1.0 : 1.0);
    return axes;
  }

  std::vector<double> ValuesOn(const std::vector<double>& shape,
                               const Axes& axes) {
    const std::vector<double> x =
        SampleGrid(nodes_, axes).Polynomial(dimension_, shape);
    std::vector<double> found(x.size() / dimension_);
    for (int i = 0; i < std::ssize(found); ++i) {
      function_.evaluate(PointAt(x, dimension_, i), 0, values_.data());
      found[i] = values_[value_];
    }
    return found;
  }

  // The greatest value, or with a `sign` of -1 the least, on ever finer grids
  // around the best point so far.
  double Search(const Site& site, double sign) {
    const std::vector<double> shape = ShapeOf(site);
    Axes axes = AxesOf(site);
    double best = 0;
    double step = 1;
    for (int i = 0; i < kSearchSteps; ++i, step /= 2) {
      std::vector<double> found = ValuesOn(shape, axes);
      for (double& value : found)
        value = std::isnan(value) ? -kUnbounded : sign * value;
      size_t place = std::ranges::max_element(found) - found.begin();
      best = found[place];
      for (std::vector<double>& axis : axes) {
        const double centre = axis[place % axis.size()];
        place /= axis.size();
        if (axis.size() > 1)
          axis = {centre, std::max(centre - step / 2, -1.0),
                  std::min(centre + step / 2, 1.0)};
      }
    }
    return sign * best;
  }

  const Problem& problem_;
  const Mesh& mesh_;
  int dimension_ = mesh_.dimension();
  std::vector<double> nodes_ = LobattoRule(problem_.scheme.degree + 1).points;
  PointFunction function_;
  int value_;
  std::vector<double> values_;
};

// This rank's share of the elements, or of the faces on one boundary.
std::vector<Site> SitesOf(const Problem& problem, const Mesh& mesh,
                          std::optional<int> boundary) {
  const Partition shares = mesh.partition() != nullptr
                               ? *mesh.partition()
                               : Partition(mesh.size(), problem.ranks.size());
  std::vector<Site> sites;
  for (int64_t element = shares.Begin(problem.ranks.rank());
       element < shares.Begin(problem.ranks.rank() + 1); ++element) {
    if (!boundary) sites.push_back({element, -1});
    for (int face = 0; boundary && face < 2 * mesh.dimension(); ++face) {
      if (mesh.Link(element, face).boundary == *boundary)
        sites.push_back({element, face});
    }
  }
  return sites;
}

// Widens the scales to the last values of a function, which are those of the
// scalars. `quiet` is the same function without its noise or its checks.
void IncludeFormulas(const Problem& problem, const Mesh& mesh,
                     const PointFunction& function, const PointFunction& quiet,
                     std::optional<int> boundary, double end,
                     std::vector<ScalarScale>& scales) {
  if (!function.evaluate) return;
  const std::vector<Site> sites = SitesOf(problem, mesh, boundary);
  int value = function.size - static_cast<int>(scales.size());
  for (ScalarScale& scale : scales) {
    const Expression& expression = *function.expression;
    const Term& term = expression.terms()[expression.outputs()[value].term];
    Range range = {term.value, term.value};
    if (function.noisy || (end > 0 && (term.depends & Term::kOnTime) != 0)) {
      range =
          FormulaRange(problem, mesh, function, value).ByIntervals(sites, end);
    } else if (term.depends != 0) {
      range = FormulaRange(problem, mesh, quiet, value).BySamples(sites);
    }
    scale.range = {std::min(scale.range.least, range.least),
                   std::max(scale.range.most, range.most)};
    ++value;
  }
}

// A file that cannot serve is reported when the run starts, and a resumed run
// does not need it.
void IncludeCheckpoint(const Problem& problem,
                       std::vector<ScalarScale>& scales) {
  const auto opened =
      CheckpointFile::Open(problem.spec().initial().checkpoint());
  if (!problem.ranks.Agree(opened.status()).ok()) return;
  const StateShape& shape = (*opened)->shape();
  if (shape.variables != problem.scheme.variables() ||
      shape.dimension != problem.scheme.dimension)
    return;
  const Partition shares(shape.elements, problem.ranks.size());
  const int64_t first = shares.Begin(problem.ranks.rank());
  const int64_t count = shares.Begin(problem.ranks.rank() + 1) - first;
  WidenScalarScales(
      problem.scheme, problem.ranks,
      (*opened)->ReadElements(first, count).value_or(std::vector<double>()),
      scales);
}

bool HasSource(const Forcing& forcing, int variable) {
  return std::ranges::any_of(
      std::array{forcing.source.expression, forcing.state_source.expression},
      [&](const auto& expression) {
        if (expression == nullptr) return false;
        const Term& term =
            expression->terms()[expression->outputs()[variable].term];
        return term.depends != 0 || term.value != 0;
      });
}

double SizeOfRange(const Range& range) {
  double size = 0;
  for (const double end : {range.least, range.most}) {
    if (std::isfinite(end)) size = std::max(size, std::abs(end));
  }
  return size > 0 ? size : 1;
}

}  // namespace

std::vector<ScalarScale> FindScalarScales(const Problem& problem,
                                          const Mesh& mesh) {
  const Layout& layout = problem.scheme.layout();
  std::vector scales(layout.scalars().size(), ScalarScale{kNoValues});
  if (scales.empty()) return scales;
  const CaseFunctions& given = problem.functions;
  const CaseFunctions& quiet = problem.unchecked;
  IncludeFormulas(problem, mesh, given.initial, quiet.initial, std::nullopt, 0,
                  scales);
  IncludeFormulas(problem, mesh, given.initial_scalars, quiet.initial_scalars,
                  std::nullopt, 0, scales);
  if (!given.initial.evaluate && !given.initial_scalars.evaluate)
    IncludeCheckpoint(problem, scales);
  IncludeFormulas(problem, mesh, given.forcing.sponge, quiet.forcing.sponge,
                  std::nullopt, kLastTime, scales);
  for (int b = 0; b < std::ssize(given.forcing.boundaries); ++b) {
    const BoundaryCondition& condition = given.forcing.boundaries[b];
    const ConditionTraits& traits =
        problem.scheme.traits().conditions[condition.kind];
    if (traits.inputs.empty() ||
        !(traits.is_inlet || condition.given[traits.inputs.size() - 1]))
      continue;
    IncludeFormulas(problem, mesh, condition.values,
                    quiet.forcing.boundaries[b].values, b, kLastTime, scales);
  }
  for (size_t k = 0; k < scales.size(); ++k) {
    scales[k].given = scales[k].range;
    scales[k].size = SizeOfRange(scales[k].range);
    if (HasSource(given.forcing, layout.scalars()[k].first) ||
        HasSource(given.forcing, layout.density()))
      scales[k].range = {-kUnbounded, kUnbounded};
  }
  return scales;
}

bool WidenScalarScales(const Scheme& scheme, const Communicator& ranks,
                       absl::Span<const double> states,
                       std::vector<ScalarScale>& scales) {
  const Layout& layout = scheme.layout();
  bool changed = false;
  for (size_t k = 0; k < scales.size(); ++k) {
    Range range = scales[k].given;
    for (size_t at = 0; at < states.size(); at += layout.size())
      Widen(range, states[at + layout.scalars()[k].first] /
                       states[at + layout.density()]);
    range = OverAllRanks(ranks, range);
    // A limited state lies within its range but for round-off.
    const double slack = 16 * Epsilon(scheme.precision) * scales[k].size;
    if (range.least >= scales[k].given.least - slack &&
        range.most <= scales[k].given.most + slack)
      continue;
    scales[k] = {{std::min(range.least, scales[k].range.least),
                  std::max(range.most, scales[k].range.most)},
                 SizeOfRange(range),
                 range};
    changed = true;
  }
  return changed;
}

void SaveScalarScales(const std::vector<ScalarScale>& scales,
                      SavedValues& saved) {
  std::vector<double> values;
  for (const auto& [range, size, given] : scales)
    values.insert(values.end(),
                  {range.least, range.most, size, given.least, given.most});
  saved.Set("scalars/scales", values);
}

std::vector<ScalarScale> RestoreScalarScales(const SavedValues& saved) {
  const std::vector<double> values = saved.List("scalars/scales");
  std::vector<ScalarScale> scales;
  for (size_t at = 0; at + 4 < values.size(); at += 5)
    scales.push_back({{values[at], values[at + 1]},
                      values[at + 2],
                      {values[at + 3], values[at + 4]}});
  return scales;
}

void UseScalarScales(const pb::Case& spec, std::vector<ScalarScale> scales,
                     Scheme& scheme) {
  scheme.scalars = std::move(scales);
  // A limiter would keep a steady solve from its root.
  scheme.bounds_scalars =
      !scheme.scalars.empty() && scheme.shock_capturing && !spec.has_steady();
}

}  // namespace nsfr
