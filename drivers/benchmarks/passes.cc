#include "drivers/benchmarks/passes.h"

#include "drivers/benchmarks/register.h"
#include "drivers/benchmarks/taylor_green.h"
#include "operators/stage/convection/face_kernels.h"
#include "operators/stage/convection/flux_kernels.h"
#include "operators/stage/limiter/limiter.h"
#include "operators/stage/viscous/viscous_pass.h"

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
    projection.ToVolume(u, 0, 0, primitives);
    projection.ToFaces(u, 0, 0, {face_primitives});
  }

  std::unique_ptr<Simulation> simulation;
  const Space& space = simulation->space();
  const ReferenceElement& element = space.element();
  const BatchMetrics metrics = space.metrics()[0];
  const Nodal<States> u = StatesOf(simulation->system().state(), 0);
  Projection projection{space, nullptr};
  const FaceKernel face = SelectKernels<FaceKernels>(space.scheme()).flux[0];
  const VolumeKernel volume = SelectKernels<VolumeKernels>(space.scheme())[0];
  Scratch<Nodal<Primitives>> in_volume{space};
  Scratch<OnFaces<Primitives>> on_faces{space};
  const Nodal<Primitives> primitives = in_volume[0];
  const OnFaces<Primitives> face_primitives = on_faces[0];
  Field traces = space.NewField(element.trace_nodes, element.variables);
  Field fluxes = space.NewField(element.trace_nodes, element.variables);
  Field results = space.NewState();
  const Nodal<States> out = StatesOf(results, 0);
  ViscousPass& viscous =
      simulation->system().discretization().schedule().Get<ViscousPass>();
  Limiter limiter{space};
  Task task;
  Visit visit{task, 0, 0, metrics};
};

struct Pass {
  const char* name;
  void (*run)(Bench& b);
  double (*flops_per_node)(const ReferenceElement& e) = nullptr;
};

const Pass kPasses[] = {
    {"nodes", [](Bench& b) { b.projection.ToVolume(b.u, 0, 0, b.primitives); },
     [](const ReferenceElement&) { return kNodeFlops; }},
    {"projection",
     [](Bench& b) { b.projection.ToFaces(b.u, 0, 0, {b.face_primitives}); }},
    {"gather",
     [](Bench& b) {
       for (int face = 0; face < 6; ++face)
         b.space.batch_kernels().gather(
             b.element, b.space.batches().Sources(0, face),
             {b.traces, b.element.in_faces, b.traces}, b.out.data);
     }},
    {"faces",
     [](Bench& b) {
       for (int face = 0; face < 6; ++face) {
         b.face(b.element, b.metrics, face,
                {b.primitives, b.element.in_volume.Nodes(face)},
                {b.face_primitives, b.element.in_faces.Nodes(face)},
                Facial<States>(b.fluxes.batch(0)));
       }
     },
     [](const ReferenceElement& e) { return kFaceFlops * 6 / e.n; }},
    {"volume",
     [](Bench& b) {
       const OnSides<States> fluxes(b.fluxes.batch(0));
       b.volume(b.element, b.metrics, b.primitives, b.face_primitives,
                {fluxes, fluxes}, b.out, false, {});
     },
     [](const ReferenceElement& e) {
       return kPairFlops * (1.5 * (e.n - 1) + (e.on_gauss_nodes() ? 6 : 0));
     }},
    {"viscous", [](Bench& b) { b.viscous.Run(b.visit); },
     // The gradient, the divergence, 120 for each flux, and on Gauss nodes the
     // traces.
     [](const ReferenceElement& e) {
       return 15.0 * (2 * e.n + 4) + 24 * e.n + 120 * (1 + 6.0 / e.n) +
              (e.on_gauss_nodes() ? 180 : 0);
     }},
    {"filter",
     [](Bench& b) {
       b.space.lines().Filter(b.element.filters.inverse, b.u, b.out);
     },
     [](const ReferenceElement&) { return 60.0; }},
    {"update",
     [](Bench& b) {
       b.space.batch_kernels().combine(b.element, {{b.u, 1}}, {b.u, 0.1},
                                       &b.metrics, b.out);
     }},
    {"relaxation",
     [](Bench& b) {
       b.projection.kernels().entropy_along(b.element, b.metrics, b.u, b.u,
                                            0.01,
                                            PerElement<Numbers<3>>(b.out.data));
     }},
    {"limiter",
     [](Bench& b) { b.limiter.Apply(0, 0, b.u, {}, Lanes(b.out.data)); }},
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
