// The extension module nsfr._core, which the Python files beside it wrap.
//
// Arrays cross as plain buffers, so the module serves any version of NumPy. The
// interpreter's lock is released around all work.
#include <omp.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstdlib>
#include <exception>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "absl/time/clock.h"
#include "drivers/cli/version.h"
#include "drivers/machine/environment.h"
#include "drivers/run_case.h"
#include "drivers/saved_flow.h"
#include "drivers/solver.h"
#include "mesh/formats/hdf5_file.h"
#include "mesh/parallel/communicator.h"
#include "mesh/support/status.h"

namespace nsfr {
namespace {

namespace py = pybind11;

// Taking the interpreter's lock may cost 5 ms, so long work takes it this
// often.
constexpr absl::Duration kPollInterval = absl::Milliseconds(100);

// The module owns these classes.
py::handle input_error;
py::handle solver_error;

// A message may quote a file's name or its bytes.
py::str ToStr(absl::string_view text) {
  return py::reinterpret_steal<py::str>(PyUnicode_DecodeUTF8(
      text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}

void Check(const absl::Status& status) {
  if (status.ok()) return;
  PyErr_SetObject(absl::IsInvalidArgument(status)     ? input_error.ptr()
                  : absl::IsResourceExhausted(status) ? PyExc_MemoryError
                  : absl::IsUnavailable(status)       ? PyExc_OSError
                                                      : solver_error.ptr(),
                  ToStr(status.message()).ptr());
  throw py::error_already_set();
}

template <class Value>
Value Checked(absl::StatusOr<Value> value) {
  Check(value.status());
  return *std::move(value);
}

// Python ends a daemon thread that asks for the lock during its exit, by
// unwinding its stack. That would abort the process, so the thread waits
// instead.
void TakeLock(PyThreadState* thread) {
  try {
    PyEval_RestoreThread(thread);
  } catch (...) {
    while (true) absl::SleepFor(absl::Hours(1));
  }
}

// Returns work(), which runs without the interpreter's lock.
template <class Work>
auto Unlocked(Work work) {
  const absl::Cleanup lock = [thread = PyEval_SaveThread()] {
    TakeLock(thread);
  };
  return work();
}

// Lets work that runs without the lock call Python. The first exception, such
// as KeyboardInterrupt, is kept until the work has stopped.
class Calls {
 public:
  template <class Call>
  void Make(Call call) {
    if (raised_) return;
    TakeLock(thread_);
    const absl::Cleanup unlock = [] { PyEval_SaveThread(); };
    try {
      call();
    } catch (const py::error_already_set&) {
      raised_ = std::current_exception();
    }
  }

  // Runs the handlers of any signals now and then.
  bool ShouldStop() {
    if (absl::Now() > next_poll_) {
      Make([] {
        if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      });
      next_poll_ = absl::Now() + kPollInterval;
    }
    return raised_ != nullptr;
  }

  void Rethrow() const {
    if (raised_) std::rethrow_exception(raised_);
  }

 private:
  PyThreadState* thread_ = PyThreadState_Get();
  absl::Time next_poll_ = absl::Now() + kPollInterval;
  std::exception_ptr raised_;
};

// Hands a vector to Python as a buffer, with no copy.
template <class Number>
struct Buffer {
  static void Bind(py::module_& module, const char* name) {
    py::class_<Buffer>(module, name, py::buffer_protocol())
        .def_buffer([](Buffer& buffer) {
          buffer.values.reserve(1);  // An empty one needs an address too.
          return py::buffer_info(buffer.values.data(),
                                 std::ssize(buffer.values));
        });
  }

  std::vector<Number> values;
};

template <class Number>
py::memoryview ToBuffer(std::vector<Number> values) {
  return py::cast(Buffer<Number>{std::move(values)});
}

// Returns use(values), which runs without the lock.
template <class Use>
auto WithDoubles(const py::buffer& buffer, Use use) {
  const py::buffer_info view = buffer.request();
  if (view.format != py::format_descriptor<double>::format() ||
      view.ndim != 1 || (view.size > 1 && view.strides[0] != sizeof(double)))
    throw py::type_error("expected a flat array of doubles");
  return Unlocked([&] {
    return use(std::span(static_cast<const double*>(view.ptr), view.size));
  });
}

template <class Flow>
py::tuple Sample(Flow& flow, const py::buffer& points) {
  PointValues found = Checked(WithDoubles(
      points, [&](std::span<const double> x) { return flow.Sample(x); }));
  py::list quantities;
  for (const auto& [name, columns, is_vector] : found.quantities)
    quantities.append(py::make_tuple(name, columns, is_vector));
  return py::make_tuple(quantities, ToBuffer(std::move(found.values)),
                        ToBuffer(std::move(found.distances)));
}

// All the ranks of a launcher, or this process alone.
const Communicator& World() {
  static const Communicator world = Communicator::World();
  // A rank that fails must not wait for the others. If it leaves MPI
  // unfinished, the launcher ends them.
  [[maybe_unused]] static const int registered = on_exit(
      [](int status, void* /*unused*/) {
        if (status == 0) Communicator::Finalize();
      },
      nullptr);
  return world;
}

// Returns the handle of the ranks if there are several.
std::optional<int> JoinWorld() {
  Check(CheckTaskCount(ReadEnvironment(), World().size()));
  return World().size() > 1 ? World().ToMpi() : std::nullopt;
}

// Takes a step towards `time`, or else towards the end, if one is left. Returns
// whether it has.
absl::StatusOr<bool> StepIfLeft(Solver& solver, std::optional<double> time) {
  if (time) return solver.StepTowards(*time);
  if (solver.finished()) return false;
  NSFR_RETURN_IF_ERROR(solver.Step());
  return true;
}

// Takes one such step, or those of kPollInterval. Returns whether it took any.
bool Advance(Solver& solver, std::optional<double> time, bool one_step) {
  return Checked(Unlocked([&]() -> absl::StatusOr<bool> {
    const absl::Time deadline = absl::Now() + kPollInterval;
    absl::StatusOr<bool> stepped = StepIfLeft(solver, time);
    const bool took_any = stepped.value_or(false);
    while (stepped.value_or(false) && !one_step && absl::Now() < deadline)
      stepped = StepIfLeft(solver, time);
    NSFR_RETURN_IF_ERROR(stepped.status());
    return took_any;
  }));
}

py::tuple Jacobian(Solver& solver) {
  Calls calls;
  absl::StatusOr<SparseMatrix> found = Unlocked([&] {
    return solver.Jacobian([&] {
      return calls.ShouldStop() ? absl::CancelledError("") : absl::OkStatus();
    });
  });
  calls.Rethrow();
  SparseMatrix matrix = Checked(std::move(found));
  return py::make_tuple(ToBuffer(std::move(matrix.rows)),
                        ToBuffer(std::move(matrix.columns)),
                        ToBuffer(std::move(matrix.values)), matrix.error);
}

// A method that returns a vector, as one that returns a buffer.
template <class Number>
auto AsBuffer(std::vector<Number> (Solver::*method)() const) {
  return [method](const Solver& solver) {
    return ToBuffer(Unlocked([&] { return (solver.*method)(); }));
  };
}

void BindSolver(py::module_& module) {
  py::class_<Solver>(module, "Solver")
      .def(py::init([](const std::string& path,
                       const std::optional<std::string>& text,
                       std::vector<std::string> overrides, int threads,
                       std::optional<int> communicator) {
        const SolverOptions options = {std::move(overrides), threads,
                                       communicator};
        return Checked(Unlocked([&] {
          return text ? Solver::FromText(*text, options)
                      : Solver::FromFile(path, options);
        }));
      }))
      .def("step",
           [](Solver& self) { Check(Unlocked([&] { return self.Step(); })); })
      .def("advance", Advance)
      .def("time", &Solver::time)
      .def("steps", &Solver::steps)
      .def("finished", &Solver::finished)
      .def("memory_in_rhs", &Solver::MemoryInRhs)
      .def("ranks", &Solver::ranks)
      .def("nodes_per_element", &Solver::nodes_per_element)
      .def("variables", &Solver::variables)
      .def("dimension", &Solver::dimension)
      .def("elements", AsBuffer(&Solver::elements))
      .def("coordinates", AsBuffer(&Solver::Coordinates))
      .def("weights", AsBuffer(&Solver::Weights))
      .def("state", AsBuffer(&Solver::State))
      .def("set_state",
           [](Solver& self, const py::buffer& state) {
             Check(WithDoubles(state, [&](std::span<const double> u) {
               return self.SetState(u);
             }));
           })
      .def("rhs",
           [](Solver& self, const py::buffer& state, double time) {
             return ToBuffer(
                 Checked(WithDoubles(state, [&](std::span<const double> u) {
                   return self.Rhs(u, time);
                 })));
           })
      .def("jacobian", Jacobian)
      .def("sample", Sample<Solver>)
      .def("measure",
           [](Solver& self) {
             py::dict row;
             for (const auto& [name, value] :
                  Unlocked([&] { return self.Measure(); }))
               row[ToStr(name)] = value;
             return row;
           })
      .def("save",
           [](Solver& self, const std::string& path) {
             Check(Unlocked([&] { return self.Save(path); }));
           })
      .def("warnings", [](Solver& self) {
        py::list texts;
        for (const std::string& text :
             Unlocked([&] { return self.Warnings(); }))
          texts.append(ToStr(text));
        return texts;
      });
}

// Returns the folder of the results.
py::bytes Run(const std::string& path, std::optional<std::string> text,
              std::vector<std::string> overrides, const std::string& out,
              int threads, bool resume, bool overwrite, bool show_progress,
              bool alone, const py::function& warn) {
  Calls calls;
  const RunOptions options = {.overrides = std::move(overrides),
                              .out = out.empty() ? DefaultOutput(path) : out,
                              .threads = threads,
                              .resume = resume,
                              .overwrite = overwrite,
                              .show_progress = show_progress,
                              .should_stop = [&] { return calls.ShouldStop(); },
                              .warn =
                                  [&](const std::string& warning) {
                                    calls.Make([&] { warn(ToStr(warning)); });
                                  },
                              .alone = alone,
                              .text = std::move(text)};
  absl::StatusOr<pb::Summary> ended =
      Unlocked([&] { return RunCase(path, options); });
  calls.Rethrow();
  Check(StatusOfEnding(Checked(std::move(ended)), options.out));
  return options.out;
}

}  // namespace
}  // namespace nsfr

// NOLINTNEXTLINE
PYBIND11_MODULE(_core, module) {
  using namespace nsfr;  // NOLINT
  const auto add_error = [&](const std::string& name, py::handle bases,
                             const char* meaning) {
    const auto error =
        py::reinterpret_steal<py::object>(PyErr_NewExceptionWithDoc(
            ("nsfr." + name).c_str(), meaning, bases.ptr(), nullptr));
    module.attr(name.c_str()) = error;
    return py::handle(error);
  };
  input_error =
      add_error("InputError", PyExc_ValueError,
                "A case, a file or an array is refused. Nothing has changed.");
  solver_error = add_error(
      "SolverError", PyExc_RuntimeError,
      "A step has failed, or none is left. The last good state is kept.");
  Buffer<double>::Bind(module, "_Doubles");
  Buffer<int32_t>::Bind(module, "_Indices");
  Buffer<int64_t>::Bind(module, "_Places");
  BindSolver(module);
  py::class_<SavedFlow>(module, "SavedFlow")
      .def(py::init([](const std::string& path) {
        return Checked(Unlocked([&] { return SavedFlow::Open(path); }));
      }))
      .def("dimension", &SavedFlow::dimension)
      .def("sample", Sample<SavedFlow>);
  module.def("run", Run);
  module.def("join_world", JoinWorld);
  module.def("all_ranks_have",
             [](const std::string& text) { return World().AllHave(text); });
  module.def("version", VersionText);
  module.def("files_are_thread_safe", Hdf5IsThreadSafe);
  module.def("end_threads", [] { omp_pause_resource_all(omp_pause_soft); });
}
