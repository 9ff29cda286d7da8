#include "drivers/case/reference_far_field.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "basis/matrix.h"
#include "drivers/case/physics.h"

namespace nsfr {

namespace {

// Values that differ by less than this share of their size are the same.
constexpr double kSame = 1e-6;
// The least count of samples, so that a few faces still see many times.
constexpr size_t kLeastSamples = 256;

struct Site {
  const PointFunction* state;
  Point place;
};

// Points within each face of the boundaries that have one of the `states`. They
// keep off the edges, where a formula may switch.
std::vector<Site> FaceSites(const Mesh& mesh,
                            const std::vector<const PointFunction*>& states) {
  const int dimension = mesh.dimension();
  const std::vector<double> grid = {-1, -0.6, 0.4, 1};
  std::vector<Site> sites;
  for (int64_t element = 0; element < mesh.size(); ++element) {
    for (int face = 0; face < 2 * dimension; ++face) {
      const FaceLink link = mesh.Link(element, face);
      if (!link.is_boundary() || states[link.boundary] == nullptr) continue;
      const std::vector<double> x = mesh.Coordinates(element, grid);
      for (int point = 0; point < Power(4, dimension); ++point) {
        bool wanted = true;
        for (int axis = 0; axis < dimension; ++axis) {
          const int i = point / Power(4, axis) % 4;
          wanted &= axis == face / 2 ? i == 3 * (face % 2) : i == 1 || i == 2;
        }
        if (wanted)
          sites.push_back(
              {states[link.boundary], PointAt(x, dimension, point)});
      }
    }
  }
  return sites;
}

// As [sample][input]. The times follow the golden ratio, so that they fill the
// run evenly and keep in step with no period.
std::vector<double> Samples(const std::vector<Site>& sites, double end) {
  const size_t width = sites[0].state->size;
  const size_t count = (kLeastSamples / sites.size() + 1) * sites.size();
  std::vector<double> values(count * width);
  for (size_t i = 0; i < count; ++i) {
    const Site& site = sites[i % sites.size()];
    site.state->evaluate(
        site.place,
        end * std::fmod(static_cast<double>(i) * std::numbers::phi, 1.0),
        &values[i * width]);
  }
  return values;
}

// Of the `size` inputs from `first` on. A value that most samples have is also
// their median.
FarValue Prevailing(const std::vector<double>& samples, size_t width,
                    size_t first, size_t size) {
  const size_t count = samples.size() / width;
  std::vector<double> median;
  double scale = 0;
  for (size_t input = first; input < first + size; ++input) {
    std::vector<double> column(count);
    for (size_t i = 0; i < count; ++i) column[i] = samples[i * width + input];
    if (std::ranges::any_of(column, [](double x) { return std::isnan(x); }))
      return {};
    std::ranges::sort(column);
    scale = std::max(scale, std::abs(median.emplace_back(column[count / 2])));
  }
  size_t same = 0;
  for (size_t at = first; at < samples.size(); at += width) {
    same += std::equal(
        median.begin(), median.end(), &samples[at],
        [&](double a, double b) { return std::abs(a - b) <= kSame * scale; });
  }
  if (2 * same <= count) return {};
  return {median, static_cast<double>(same) / static_cast<double>(count)};
}

SampledFarField SampleFarField(const Layout& layout, int dimension,
                               const std::vector<Site>& sites, double end) {
  if (sites.empty()) return {};
  const size_t width = sites[0].state->size;
  const std::vector<double> samples = Samples(sites, end);
  return {true, Prevailing(samples, width, layout.density(), 1),
          Prevailing(samples, width, layout.velocity(0), dimension),
          Prevailing(samples, width, layout.pressure(), 1)};
}

}  // namespace

SampledFarField SurveyFarField(const pb::Case& spec, const Domain& domain,
                               const Forcing& forcing) {
  std::vector<const PointFunction*> states(forcing.boundaries.size());
  const int dimension = domain.mesh->dimension();
  const Layout layout(TraitsOf(spec).state, dimension);
  std::vector<Site> anywhere;
  bool by_place = false;
  for (size_t i = 0; i < states.size(); ++i) {
    const pb::Boundary& block = spec.boundary(domain.condition_of_boundary[i]);
    if (!block.has_far_field() && !block.has_turbulent_inlet()) continue;
    states[i] = &forcing.boundaries[i].values;
    anywhere.push_back({states[i], {}});
    by_place |= states[i]->expression == nullptr ||
                states[i]->expression->DependsOn(Term::kOnPlace);
  }
  if (!by_place) {
    SampledFarField far =
        SampleFarField(layout, dimension, anywhere, spec.time().end());
    if (!far.exists || std::min({far.density.share, far.velocity.share,
                                 far.pressure.share}) == 1)
      return far;
  }
  return SampleFarField(layout, dimension, FaceSites(*domain.mesh, states),
                        spec.time().end());
}

}  // namespace nsfr
