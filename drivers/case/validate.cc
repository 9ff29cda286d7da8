#include "drivers/case/validate.h"

#include <cmath>
#include <set>

#include "absl/strings/str_join.h"
#include "basis/correction.h"
#include "drivers/case/mesh_source.h"
#include "drivers/case/method.h"
#include "drivers/case/physics.h"
#include "drivers/case/rules.h"
#include "mesh/forest/octant.h"
#include "mesh/structured/agglomeration.h"

namespace nsfr {

namespace {

class Validator : Rules {
 public:
  Validator(const pb::Case& spec, const Origin& origin)
      : Rules(origin), spec_(spec), equation_(TraitsOf(spec)) {}

  absl::Status Run() {
    CheckTables();
    CheckMesh();
    CheckRefinement();
    CheckFrame();
    Given(spec_.has_initial() || spec_.has_exact(), "initial",
          ": give an initial or an exact state");
    CheckBoundaries();
    CheckScheme();
    spec_.has_steady() ? CheckSteady() : CheckTime();
    CheckOutput();
    return status();
  }

 private:
  void CheckTables() {
    for (int i = 0; i < spec_.table_size(); ++i) {
      const pb::Table& table = spec_.table(i);
      const std::string at = absl::StrCat("table[", i, "]");
      Given(!table.name().empty(), at + ".name");
      Given(!table.path().empty(), at + ".path");
      Require(table.over_size() <= 3, at + ".over",
              absl::StrJoin(table.over(), ", "),
              "a table has at most three arguments");
    }
  }

  void CheckFrame() {
    const pb::Source& source = spec_.source();
    const bool axisymmetric = spec_.mesh().axisymmetric();
    const std::string rotation = Bracketed(source.rotation());
    if (!equation_.has_momentum) {
      constexpr char kNoGas[] = "needs euler or navier_stokes";
      Require(!axisymmetric, "mesh.axisymmetric", "true", kNoGas);
      Require(!source.has_potential(), "source.potential", source.potential(),
              kNoGas);
      Require(source.rotation().empty(), "source.rotation", rotation, kNoGas);
    }
    if (!axisymmetric) return;
    Require(source.rotation().empty(), "source.rotation", rotation,
            "would drive a swirl, which an axisymmetric case does not have. "
            "Mesh a periodic sector in 3D");
    Require(spec_.output().moment_about().empty(), "mesh.axisymmetric", "true",
            "cannot be used with output.moment_about: the force on a body of "
            "revolution lies along its axis");
  }

  void CheckMesh() {
    const pb::Mesh& mesh = spec_.mesh();
    Given(mesh.source_case() != pb::Mesh::SOURCE_NOT_SET, "mesh",
          ": give a box or a file");
    if (!mesh.has_box()) Given(!MeshPath(mesh).empty(), MeshPathField(mesh));
    if (mesh.file().has_agglomerate())
      Between("mesh.file.agglomerate", mesh.file().agglomerate(), 1,
              kMostAgglomerated);
    if (mesh.has_scale()) Positive("mesh.scale", mesh.scale());
    if (mesh.has_periodic_tolerance())
      AtLeast("mesh.periodic_tolerance", mesh.periodic_tolerance(), 0);
    if (mesh.has_box()) CheckBox(mesh.box());
    for (int i = 0; i < mesh.periodic_size(); ++i) {
      const pb::Periodic& pair = mesh.periodic(i);
      const std::string at = absl::StrCat("mesh.periodic[", i, "]");
      Given(pair.has_from(), at + ".from");
      Given(pair.has_to(), at + ".to");
      Claim(at + ".from", pair.from());
      Claim(at + ".to", pair.to());
    }
    for (int i = 0; i < mesh.rename_size(); ++i) {
      const pb::Rename& rename = mesh.rename(i);
      const std::string at = absl::StrCat("mesh.rename[", i, "]");
      Given(!rename.from().empty(), at + ".from");
      Given(!rename.to().empty(), at + ".to");
      Given(rename.has_where(), at + ".where",
            ". For the whole boundary, give \"1\"");
      Require(rename.to() != rename.from(), at + ".to",
              "\"" + rename.to() + "\"", "must differ from the old name");
    }
  }

  void CheckRefinement() {
    for (int i = 0; i < spec_.mesh().refine_size(); ++i) {
      const pb::Refine& refine = spec_.mesh().refine(i);
      const std::string at = absl::StrCat("mesh.refine[", i, "]");
      Given(refine.has_where(), at + ".where",
            ". For the whole mesh, give \"1\"");
      Given(refine.has_levels(), at + ".levels");
      Between(at + ".levels", refine.levels(), 0, kMaxLevel);
    }
    if (!spec_.has_adapt()) return;
    const pb::Adapt& adapt = spec_.adapt();
    Given(adapt.has_max_level(), "adapt.max_level",
          ". It is how many times an element may be split, such as 3");
    Between("adapt.max_level", adapt.max_level(), 0, kMaxLevel);
    Positive("adapt.tolerance", adapt.tolerance());
    WithinPrecision("adapt.tolerance", adapt.tolerance(), 1e-5);
    const auto& homogeneous = spec_.output().statistics().homogeneous();
    Require(homogeneous.empty(), "adapt.max_level", adapt.max_level(),
            "cannot be used with output.statistics.homogeneous, which needs "
            "nodes that stay in rows along those axes");
  }

  void CheckBox(const pb::Box& box) {
    const int dimension = box.lower_size();
    Require(dimension >= 1 && dimension <= 3, "mesh.box.lower",
            Bracketed(box.lower()),
            "needs 1, 2 or 3 entries, with points for decimals");
    Require(box.upper_size() == dimension, "mesh.box.upper",
            Bracketed(box.upper()), "must be as long as lower, which has ",
            dimension, " entries");
    Require(box.elements_size() == dimension, "mesh.box.elements",
            Bracketed(box.elements()), "must be as long as lower, which has ",
            dimension, " entries");
    double total = 1;
    for (int i = 0; status().ok() && i < dimension; ++i) {
      const std::string entry = absl::StrCat("[", i, "]");
      Above("mesh.box.lower" + entry, box.lower(i), -kHuge);
      Above("mesh.box.upper" + entry, box.upper(i), box.lower(i));
      Between("mesh.box.elements" + entry, box.elements(i), 1, kMaxBoxElements);
      const auto count = static_cast<double>(box.elements(i));
      Require((box.upper(i) - box.lower(i)) / count >
                  1 / kHuge + 1e-14 * std::abs(box.lower(i)),
              "mesh.box.upper" + entry, box.upper(i),
              "makes elements too thin for double precision");
      total *= count;
    }
    Require(total <= kMaxBoxElements, "mesh.box.elements",
            Bracketed(box.elements()), "a box may have at most ",
            kMaxBoxElements, " elements");
    Require(std::abs(box.warp()) < 1, "mesh.box.warp", box.warp(),
            "must be a small fraction, such as 0.05");
    if (box.map().empty()) return;
    OnePerAxis("mesh.box.map", box.map(), dimension);
    Require(box.warp() == 0, "mesh.box.warp", box.warp(),
            "cannot be used with a map; put the bend in the map's formulas");
    // The map is tabulated along each axis.
    constexpr int kMostLayers = 1000000;
    for (const int64_t count : box.elements()) {
      Require(count <= kMostLayers, "mesh.box.elements",
              Bracketed(box.elements()), "a box with a map may have at most ",
              kMostLayers, " elements along an axis");
    }
  }

  void Claim(const std::string& field, const std::string& name) {
    Require(claimed_.insert(name).second, field, "\"" + name + "\"",
            "that boundary already has a condition or a periodic partner");
  }

  void CheckBoundaries() {
    for (int i = 0; i < spec_.boundary_size(); ++i) {
      const pb::Boundary& boundary = spec_.boundary(i);
      const std::string at = absl::StrCat("boundary[", i, "]");
      Given(boundary.name_size() > 0, at + ".name");
      for (const std::string& name : boundary.name()) Claim(at + ".name", name);
      Require(!boundary.has_axis() || spec_.mesh().axisymmetric(), at, "axis",
              "needs mesh.axisymmetric. A plane of symmetry is a slip_wall");
      Require(!boundary.fixed_frame() || !spec_.source().rotation().empty(),
              at + ".fixed_frame", "true", "needs source.rotation");
      const pb::NoSlipWall& wall = boundary.no_slip_wall();
      Require(!wall.has_heat_flux() || !wall.has_temperature(),
              at + ".no_slip_wall.heat_flux", "\"" + wall.heat_flux() + "\"",
              "a wall has a temperature or a heat flux, but not both");
      if (const pb::PressureOutlet& outlet = boundary.pressure_outlet();
          outlet.has_relaxation_time()) {
        const std::string field = at + ".pressure_outlet.relaxation_time";
        Positive(field, outlet.relaxation_time());
        Require(outlet.non_reflecting(), field, outlet.relaxation_time(),
                "needs non_reflecting");
      }
    }
  }

  void CheckCorrection(const std::string& field,
                       const pb::Correction& correction) {
    const int degree = spec_.scheme().degree();
    if (!correction.has_value()) {
      Require(
          correction.name() != pb::Correction::PLUS || PlusCorrection(degree),
          field + ".name", "PLUS", "is tabulated only for degrees 2 to 5, not ",
          degree, "; use HU or give a value");
      return;
    }
    const bool gauss = spec_.scheme().nodes() == pb::Scheme::GAUSS;
    const double bound = CorrectionLowerBound(
        degree, gauss ? NodeSet::kGauss : NodeSet::kLobatto);
    Require(correction.value() > bound && correction.value() < kHuge,
            field + ".value", correction.value(),
            "must be finite and greater than ", bound,
            " at this degree, for M + K to be positive definite");
  }

  void CheckScheme() {
    const pb::Scheme& scheme = spec_.scheme();
    Between("scheme.degree", scheme.degree(), 1, kMaxDegree);
    if (!status().ok()) return;
    CheckCorrection("scheme.correction", scheme.correction());
    CheckCorrection("scheme.gradient_correction", scheme.gradient_correction());
    AtLeast("scheme.penalty", scheme.penalty(), 0);
    Require(!scheme.positivity_limiter() || !equation_.positives.empty(),
            "scheme.positivity_limiter", "true", equation_.title,
            " has no density or pressure to keep positive");
    const std::string& flux = pb::Scheme::VolumeFlux_Name(scheme.volume_flux());
    Require(FluxOf(spec_).has_value(), "scheme.volume_flux", flux,
            equation_.title, " has no such flux");
  }

  bool IsSingle() const {
    return spec_.scheme().precision() == pb::Scheme::SINGLE;
  }

  void WithinPrecision(const char* field, double tolerance, double least) {
    Require(
        !IsSingle() || tolerance >= least, field, tolerance,
        "is below the round-off of scheme.precision: SINGLE. Give at least ",
        least, ", or use DOUBLE");
  }

  void CheckTime() {
    const pb::Time& time = spec_.time();
    Given(
        time.has_end(), "time.end",
        spec_.has_time() ? "" : ". For a steady flow, give steady {} instead");
    Require(spec_.solver().preconditioner() == pb::Solver::AUTOMATIC ||
                ImplicitTableauOf(time),
            "solver.preconditioner",
            pb::Solver::Preconditioner_Name(spec_.solver().preconditioner()),
            "needs a steady case or an implicit time.method");
    const std::string& method = pb::Time::Method_Name(time.method());
    Require(!time.multirate() || !time.has_method(), "time.method", method,
            "cannot be used with time.multirate, which has methods of its own");
    Require(
        !IsSingle() || !ImplicitTableauOf(time), "time.method", method,
        "needs scheme.precision: DOUBLE. It takes differences of residuals, "
        "and in a stiff flow floats leave them too few digits");
    if (time.has_tolerance())
      WithinPrecision("time.tolerance", time.tolerance(), 1e-6);
    AtLeast("time.end", time.end(), 0);
    if (time.has_step()) Above("time.step", time.step(), 0);
    if (time.has_cfl()) Above("time.cfl", time.cfl(), 0);
    Require(!time.has_tolerance() ||
                (time.tolerance() >= 1e-14 && time.tolerance() < 1),
            "time.tolerance", time.tolerance(),
            "must be at least 1e-14 and less than 1");
    if (time.has_wave_speed()) Above("time.wave_speed", time.wave_speed(), 0);
    Between("time.wave_speed_extra_points", time.wave_speed_extra_points(), 0,
            20);
    Require(!time.has_wave_speed() || time.wave_speed_extra_points() == 0,
            "time.wave_speed_extra_points", time.wave_speed_extra_points(),
            "has no effect while time.wave_speed holds lambda fixed");
    Require(
        time.relaxation() != pb::Time::ALGEBRAIC || equation_.quadratic_entropy,
        "time.relaxation", "ALGEBRAIC",
        "needs a quadratic entropy, as Burgers' equation has; use NEWTON");
    Between("time.max_retries", time.max_retries(), 0, 100);
    AtLeast("time.max_steps", static_cast<double>(time.max_steps()), 0);
    const bool unrelaxed =
        time.has_relaxation() && time.relaxation() == pb::Time::NO_RELAXATION;
    Require(!unrelaxed || !time.force_conservation(), "time.force_conservation",
            "true", "needs relaxation");
    Require(!unrelaxed || !spec_.output().has_root_function_every(),
            "output.root_function_every", spec_.output().root_function_every(),
            "needs relaxation");
  }

  void CheckSteady() {
    const pb::Steady& steady = spec_.steady();
    Require(steady.tolerance() > 0 && steady.tolerance() < 1,
            "steady.tolerance", steady.tolerance(),
            "must be greater than 0 and less than 1");
    WithinPrecision("steady.tolerance", steady.tolerance(), 1e-4);
    AtLeast("steady.max_iterations",
            static_cast<double>(steady.max_iterations()), 0);
    const pb::Output& output = spec_.output();
    constexpr char kNoTime[] =
        "has no meaning in a steady case, which has no time";
    Require(!output.has_snapshot_interval(), "output.snapshot_interval",
            output.snapshot_interval(), kNoTime);
    Require(!output.has_checkpoint_interval(), "output.checkpoint_interval",
            output.checkpoint_interval(), kNoTime,
            "; use output.checkpoint_wall_interval");
    Require(!output.has_root_function_every(), "output.root_function_every",
            output.root_function_every(), kNoTime);
    Require(!output.has_spectrum_interval(), "output.spectrum_interval",
            output.spectrum_interval(), kNoTime);
    Require(!output.has_sample_interval(), "output.sample_interval",
            output.sample_interval(), kNoTime);
    Require(!output.statistics().has_start(), "output.statistics.start",
            output.statistics().start(), kNoTime);
    const auto& bulk = spec_.source().bulk_velocity();
    Require(bulk.empty(), "source.bulk_velocity", Bracketed(bulk),
            "adjusts its force from step to step, and a steady case has no "
            "steps. Give the force in source.momentum, or march in time");
  }

  void CheckOutput() {
    const pb::Output& output = spec_.output();
    const double end = spec_.time().end();
    AtLeast("output.history_every", static_cast<double>(output.history_every()),
            1);
    Between("output.extra_quadrature_points", output.extra_quadrature_points(),
            0, 20);
    if (output.has_snapshot_interval()) {
      Above("output.snapshot_interval", output.snapshot_interval(), end * 1e-6);
    }
    if (output.has_spectrum_interval())
      Above("output.spectrum_interval", output.spectrum_interval(), end * 1e-6);
    if (output.has_sample_interval()) {
      Above("output.sample_interval", output.sample_interval(), end * 1e-6);
      Require(!output.line().empty() || !output.slice().empty(),
              "output.sample_interval", output.sample_interval(),
              "needs a line or a slice. Probes follow output.history_every");
    }
    for (int i = 0; i < output.moment_about_size(); ++i)
      Above(absl::StrCat("output.moment_about[", i, "]"),
            output.moment_about(i), -kHuge);
    Require(
        output.moment_about().empty() ||
            std::ranges::any_of(spec_.boundary(), &pb::Boundary::report_force),
        "output.moment_about", Bracketed(output.moment_about()),
        "needs a boundary with report_force");
    AtLeast("output.statistics.start", output.statistics().start(), 0);
    if (output.has_checkpoint_interval()) {
      Above("output.checkpoint_interval", output.checkpoint_interval(),
            end * 1e-15);
    }
    Above("output.checkpoint_wall_interval", output.checkpoint_wall_interval(),
          0);
    if (output.has_root_function_every()) {
      AtLeast("output.root_function_every",
              static_cast<double>(output.root_function_every()), 1);
    }
  }

  const pb::Case& spec_;
  const EquationTraits& equation_;
  std::set<std::string> claimed_;
};

}  // namespace

absl::Status Validate(const pb::Case& spec, const Origin& origin) {
  NSFR_RETURN_IF_ERROR(MakeEquation(spec, origin, std::nullopt).status());
  return Validator(spec, origin).Run();
}

}  // namespace nsfr
