#include "operators/simd/sum_factorization.h"

#include <cmath>

#include "gtest/gtest.h"
#include "operators/simd/simd.h"
#include "operators/testing/samples.h"

namespace nsfr {
namespace {

// Calls check(space, tolerance) for each target, precision, dimension and node
// set.
template <class Check>
void ForEachKernel(Check check) {
  for (const std::string& target : SimdTargets()) {
    ASSERT_TRUE(UseSimdTarget(target).ok());
    for (const Precision precision : {Precision::kDouble, Precision::kSingle}) {
      for (int dimension = 1; dimension <= 3; ++dimension) {
        for (const NodeSet nodes : kNodeSets) {
          SCOPED_TRACE(target + " in " + std::to_string(dimension) + "D");
          Scheme scheme = SampleScheme("burgers", dimension, 3, nodes);
          scheme.precision = precision;
          const Box box({.dimension = dimension,
                         .lower = {-1, -1, -1},
                         .upper = {1, 1, 1},
                         .elements = {1, 1, 1}});
          check(Space(box, scheme), 100 * Epsilon(precision));
        }
      }
    }
  }
}

// The product over the axes of 1 + x + top P_3(x).
double Product(const Point& x, double top) {
  double product = 1;
  for (const double at : x)
    product *= 1 + at + top * (2.5 * at * at - 1.5) * at;
  return product;
}

Field SampledProduct(const Space& space) {
  return Sampled(space,
                 [](const Point& x) { return std::vector{Product(x, 1)}; });
}

TEST(SumFactorization, ScalesTheTopModeAlongEveryAxis) {
  ForEachKernel([](const Space& space, double tolerance) {
    Field u = SampledProduct(space);
    space.lines().Filter(ScaleTopMode(space.element().basis, 0.25),
                         StatesOf(u, 0), StatesOf(u, 0));
    const std::vector<Point> points = space.NodePoints({});
    for (size_t i = 0; i < points.size(); ++i)
      EXPECT_NEAR(u.Get({})[i], Product(points[i], 0.25), tolerance);
  });
}

TEST(SumFactorization, ExtrapolatesAPolynomialToEveryFace) {
  ForEachKernel([](const Space& space, double tolerance) {
    const ReferenceElement& element = space.element();
    const Field u = SampledProduct(space);
    Field faces = space.NewField(element.trace_nodes, 1);
    space.lines().Extrapolate(StatesOf(u, 0), OnFaces<States>(faces.batch(0)));
    size_t at = 0;
    for (int face = 0; face < element.faces; ++face) {
      for (const Point& x : space.FacePoints({}, face))
        EXPECT_NEAR(faces.Get({})[at++], Product(x, 1), tolerance);
    }
  });
}

TEST(BatchKernels, AverageAndCombine) {
  ForEachKernel([](const Space& space, double tolerance) {
    Field u = SampledProduct(space);
    Field mean = space.NewField(1, 1);
    space.batch_kernels().combine(space.element(), {{StatesOf(u, 0), 5}},
                                  {StatesOf(u, 0), -2}, nullptr,
                                  StatesOf(u, 0));
    space.batch_kernels().average(space.element(), space.metrics()[0],
                                  StatesOf(u, 0),
                                  PerElement<States>(mean.batch(0)));
    EXPECT_NEAR(mean.Get({})[0], 3, tolerance);
  });
}

}  // namespace
}  // namespace nsfr
