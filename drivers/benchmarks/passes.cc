#include "drivers/benchmarks/passes.h"

#include "drivers/benchmarks/register.h"
#include "drivers/benchmarks/taylor_green.h"

namespace nsfr {

namespace {

// Counted from the source, with a multiply-add as 2 and a division or root
// as 1.
constexpr double kNodeFlops = 61;
constexpr double kPairFlops = 60;
constexpr double kFaceFlops = 101;

// The first batch of a small Navier-Stokes case, and room for results.
struct Bench {
  Bench(int degree, const char* node_set)
      : simulation(TaylorGreen({kViscous, "mesh.box.elements=2",
                                "scheme.correction.name=HU",
                                "scheme.gradient_correction.name=DG",
                                absl::StrCat("scheme.degree=", degree),
                                absl::StrCat("scheme.nodes=", node_set)})) {
    projection.FacePrimitives(u, 0, 0, face_nodes.batch(0), traces.batch(0));
  }

  std::unique_ptr<Simulation> simulation;
  const Space& space = simulation->space();
  const ReferenceElement& element = space.element();
  const BatchMetrics metrics = space.metrics()[0];
  const Field& state = simulation->system().state();
  const double* u = state.batch(0);
  Projection projection{space, nullptr};
  const double* nodes = projection.VolumePrimitives(u, 0, 0);
  const FluxKernels flux = SelectFluxKernels(space.scheme())[0];
  Field face_nodes = space.NewField(element.trace_nodes, 8);
  Field traces = space.NewField(element.trace_nodes, 5);
  Field fluxes = space.NewField(element.trace_nodes, 5);
  Field out = space.NewState();
  const Halo halo{space.batches(), element.in_faces, 5, 0};
  const Boundaries boundaries{space, {}};
  ViscousPass viscous{space, boundaries, projection};
  Limiter limiter{space};
  Lookahead nothing_ahead;
};

struct Pass {
  const char* name;
  void (*run)(Bench& b);
  double (*flops_per_node)(const ReferenceElement& e) = nullptr;
};

const Pass kPasses[] = {
    {"nodes", [](Bench& b) { b.projection.VolumePrimitives(b.u, 0, 0); },
     [](const ReferenceElement&) { return kNodeFlops; }},
    {"projection",
     [](Bench& b) {
       b.projection.FacePrimitives(b.u, 0, 0, b.face_nodes.batch(0), nullptr);
     }},
    {"gather",
     [](Bench& b) {
       for (int face = 0; face < 6; ++face)
         b.space.Gather(0, face, b.traces, b.halo, b.out.batch(0));
     }},
    {"faces",
     [](Bench& b) {
       for (int face = 0; face < 6; ++face) {
         b.flux.face(b.element, b.metrics, face,
                     {b.nodes, b.element.in_volume.Nodes(face)},
                     {b.face_nodes.batch(0), b.element.in_faces.Nodes(face)},
                     b.fluxes.batch(0));
       }
     },
     [](const ReferenceElement& e) { return kFaceFlops * 6 / e.n; }},
    {"volume",
     [](Bench& b) {
       b.flux.volume(b.element, b.metrics, b.nodes, b.face_nodes.batch(0),
                     {b.fluxes.batch(0), b.fluxes.batch(0)}, b.out.batch(0),
                     false, b.nothing_ahead);
     },
     [](const ReferenceElement& e) {
       return kPairFlops * (1.5 * (e.n - 1) + (e.on_gauss_nodes ? 6 : 0));
     }},
    {"viscous",
     [](Bench& b) {
       b.viscous.Run(b.state, {b.traces, b.halo}, 0, 0);
     },
     // The gradient, the divergence, 120 for each flux, and on Gauss nodes the
     // traces.
     [](const ReferenceElement& e) {
       return 15.0 * (2 * e.n + 4) + 24 * e.n + 120 * (1 + 6.0 / e.n) +
              (e.on_gauss_nodes ? 180 : 0);
     }},
    {"filter",
     [](Bench& b) {
       b.space.Filter(b.element.filters.inverse, 5, b.u, b.out.batch(0));
     },
     [](const ReferenceElement&) { return 60.0; }},
    {"update",
     [](Bench& b) {
       b.space.batch_kernels().combine(b.element, {{b.u, 1}}, {b.u, 0.1},
                                       &b.metrics, b.out.batch(0));
     }},
    {"relaxation",
     [](Bench& b) {
       b.projection.kernels().entropy_along(b.element, b.metrics, b.u, b.u,
                                            0.01, b.out.batch(0),
                                            b.nothing_ahead);
     }},
    {"limiter",
     [](Bench& b) {
       b.limiter.Apply(0, 0, b.simulation->system().state().batch(0), nullptr,
                       b.out.batch(0));
     }},
};

}  // namespace

void RegisterPasses(const std::string& target) {
  for (const Pass& pass : kPasses) {
    for (const char* nodes : {"LOBATTO", "GAUSS"}) {
      for (const int degree : {1, 3, 5, 7, 11}) {
        AddBenchmark(
            target, absl::StrCat("pass/", pass.name, "/", nodes, "/p", degree),
            [=](benchmark::State& state) {
              Bench bench(degree, nodes);
              for ([[maybe_unused]] auto iteration : state) pass.run(bench);
              const double count = bench.element.nodes * bench.space.lanes();
              state.counters["per_node"] = TimeForEach(count);
              if (pass.flops_per_node == nullptr) return;
              state.counters["flops"] = {
                  count * pass.flops_per_node(bench.element),
                  benchmark::Counter::kIsIterationInvariantRate};
            });
      }
    }
  }
}

}  // namespace nsfr
