#include "drivers/warnings/tone.h"

#include <cmath>
#include <numbers>

namespace nsfr {

namespace {

constexpr int kSamples = 64;

// Fewer crossings of the mean make no oscillation.
constexpr int kLeastCrossings = 6;

// Relative to a value, a smaller amplitude may be round-off.
constexpr double kLeastAmplitude = 1e-10;

// Relative to the amplitude, a greater second difference holds a jump.
constexpr double kJump = 0.25;

// One in each equal part of the run, at a place that keeps in step with no
// period.
double SampleTime(int sample, double end) {
  return end * (sample + std::fmod(sample * sample * std::numbers::phi, 1.0)) /
         kSamples;
}

}  // namespace

std::vector<Tone> FindTones(const PointFunction& function, const Point& x,
                            double end, double instant) {
  // Each holds the samples of one value.
  using Series = std::vector<std::vector<double>>;
  const auto sample = [&](double delay) {
    Series series(function.size);
    std::vector<double> values(function.size);
    for (int i = 0; i < kSamples; ++i) {
      function.evaluate(x, SampleTime(i, end) + delay, values.data());
      for (int v = 0; v < function.size; ++v) series[v].push_back(values[v]);
    }
    return series;
  };
  const Series before = sample(0);
  const Series now = sample(instant);
  const Series after = sample(2 * instant);

  std::vector<Tone> tones(function.size);
  for (int v = 0; v < function.size; ++v) {
    double mean = 0;
    for (const double value : now[v]) mean += value / kSamples;
    double variance = 0;
    int crossings = 0;
    for (int i = 0; i < kSamples; ++i) {
      variance += std::pow(now[v][i] - mean, 2) / kSamples;
      if (i > 0 && (now[v][i] < mean) != (now[v][i - 1] < mean)) ++crossings;
    }
    const double amplitude = std::sqrt(variance);
    if (crossings < kLeastCrossings ||
        !(amplitude > kLeastAmplitude * std::abs(mean)))
      continue;
    // For a sine this is exact, wherever the samples fall.
    double covariance = 0;
    for (int i = 0; i < kSamples; ++i) {
      const double bend = 2 * now[v][i] - before[v][i] - after[v][i];
      if (std::abs(bend) < kJump * amplitude)
        covariance += bend * (now[v][i] - mean) / kSamples;
    }
    tones[v] = {amplitude,
                std::sqrt(std::fmax(covariance, 0) / variance) / instant};
  }
  return tones;
}

// To leading order, a wave loses (p! / (2p + 1)!)^2 phase^(2p + 2) / 2 in each
// element on Gauss nodes, and ((p + 1) / p)^2 times that on Lobatto nodes.
double MaxResolvedWavenumber(int degree, NodeSet node_set, double loss) {
  double factor = std::tgamma(degree + 1) / std::tgamma(2 * degree + 2);
  if (node_set == NodeSet::kLobatto) factor *= (degree + 1.0) / degree;
  return std::pow(loss / (std::numbers::pi * factor * factor),
                  1.0 / (2 * degree + 1));
}

}  // namespace nsfr
