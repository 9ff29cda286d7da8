// Schemes, meshes, states and conditions for the tests of the operators.
#ifndef NSFR_OPERATORS_TESTING_SAMPLES_H_
#define NSFR_OPERATORS_TESTING_SAMPLES_H_

#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "flux/testing/sample_settings.h"
#include "mesh/box.h"
#include "operators/element/forcing.h"
#include "operators/space/space.h"

namespace nsfr {

// As [element][node][variable], with x fastest among the elements.
using MeshValues = std::vector<std::vector<double>>;

inline constexpr std::array kNodeSets = {NodeSet::kLobatto, NodeSet::kGauss};

// `block` is a field of the case's `physics`.
Scheme SampleScheme(const std::string& block, int dimension, int degree,
                    NodeSet node_set = NodeSet::kLobatto,
                    const SampleSettings::Numbers& numbers = {});

// No count fills its last batch, and no two sides are equal.
BoxShape UnevenBox(int dimension);

// A warped box with walls or other conditions at both ends of x.
BoxShape WarpedChannel(int dimension);

// Noise at every node, so that every mode and every jump counts.
MeshValues NoisyState(const Scheme& scheme, const BoxShape& box,
                      double noise = 0.04);

Field ToField(const Space& space, const MeshValues& values);
MeshValues FromField(const Space& space, const Field& field);

// The field that has these values at the place of each node.
Field Sampled(const Space& space,
              absl::FunctionRef<std::vector<double>(const Point&)> values);

// With constant values for its inputs, of which the case gives all. With no
// values, it gives none.
BoundaryCondition SampleCondition(const Scheme& scheme, const char* name,
                                  const std::vector<double>& values = {});

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_SAMPLES_H_
