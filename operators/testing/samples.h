// Schemes, meshes, states and conditions for the tests of the operators.
#ifndef NSFR_OPERATORS_TESTING_SAMPLES_H_
#define NSFR_OPERATORS_TESTING_SAMPLES_H_

#include <functional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "flux/testing/sample_settings.h"
#include "mesh/box.h"
#include "operators/element/forcing.h"
#include "operators/space/space.h"

namespace nsfr {

// A whole mesh's values as [element][node][variable], with x fastest among the
// elements.
using MeshValues = std::vector<std::vector<double>>;

inline constexpr std::array kNodeSets = {NodeSet::kLobatto, NodeSet::kGauss};

// A scheme with default options. `block` names the equation, as a field of the
// case's `physics`.
Scheme SampleScheme(const std::string& block, int dimension, int degree,
                    NodeSet node_set = NodeSet::kLobatto,
                    const SampleSettings::Numbers& numbers = {});

// A box whose elements do not fill the last batch, and whose sides all differ.
BoxShape UnevenBox(int dimension);

// A warped box with walls or other conditions at both ends of x.
BoxShape WarpedChannel(int dimension);

// A constant state plus noise at every node, so that every mode and every jump
// counts.
MeshValues NoisyState(const Scheme& scheme, const BoxShape& box,
                      double noise = 0.04);

MeshValues NoisyState(const Scheme& scheme, const Mesh& mesh,
                      double noise = 0.04);

Field ToField(const Space& space, const MeshValues& values);
MeshValues FromField(const Space& space, const Field& field);

// A state field that holds values(x) at each node x.
Field Sampled(const Space& space,
              absl::FunctionRef<std::vector<double>(const Point&)> values);

// The same, from the inputs of a state, such as density, velocity and pressure.
MeshValues SampledInputs(
    const Space& space,
    absl::FunctionRef<std::vector<double>(const Point&)> inputs);

// A steady function of the position, with one value.
PointFunction SampleFunction(const std::function<double(const Point&)>& value);

// The boundary condition `name`, with constant `values` for its inputs. Those
// for which it has too few count as absent.
BoundaryCondition SampleCondition(const Scheme& scheme, const char* name,
                                  std::vector<double> values = {});

}  // namespace nsfr

#endif  // NSFR_OPERATORS_TESTING_SAMPLES_H_
