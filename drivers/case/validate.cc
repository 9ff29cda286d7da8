#include "drivers/case/validate.h"

#include <cmath>
#include <set>

#include "absl/strings/str_join.h"
#include "basis/correction.h"

namespace nsfr {

namespace {

// Numbers beyond this would overflow when the scheme multiplies them.
constexpr double kHuge = 1e50;

// Keeps the first rule that is broken.
class Validator {
 public:
  Validator(const pb::Case& spec, const Origin& origin)
      : spec_(spec), origin_(origin) {}

  absl::Status Run() {
    CheckPhysics();
    CheckMesh();
    Given(spec_.has_initial() || spec_.has_exact(), "initial",
          ": give an initial or an exact state");
    CheckBoundaries();
    CheckScheme();
    CheckTime();
    CheckOutput();
    return status_;
  }

 private:
  template <class Value, class... Rule>
  void Require(bool holds, const std::string& field, const Value& value,
               const Rule&... rule) {
    if (!holds) status_.Update(origin_.Refuse(field, value, rule...));
  }

  void Given(bool present, const std::string& field,
             absl::string_view advice = "") {
    if (!present)
      status_.Update(origin_.RefuseField(field, "is missing", advice));
  }

  void Above(const std::string& field, double value, double bound) {
    Require(value > bound && value < kHuge, field, value,
            "must be finite and greater than ", bound);
  }

  // For a number that may be divided by.
  void Positive(const std::string& field, double value) {
    Above(field, value, 0);
    AtLeast(field, value, 1 / kHuge);
  }

  void AtLeast(const std::string& field, double value, double bound) {
    Require(value >= bound && value < kHuge, field, value,
            "must be finite and at least ", bound);
  }

  void Between(const std::string& field, int64_t value, int64_t low,
               int64_t high) {
    Require(value >= low && value <= high, field, value, "must be from ", low,
            " to ", high);
  }

  void CheckPhysics() {
    const pb::Physics& physics = spec_.physics();
    Given(physics.equation_case() != pb::Physics::EQUATION_NOT_SET, "physics",
          ": give one of burgers, euler and navier_stokes");
    AtLeast("physics.burgers.viscosity", physics.burgers().viscosity(), 0);
    Above("physics.euler.gas_gamma", physics.euler().gas_gamma(), 1);
    if (physics.euler().has_gas_constant())
      Positive("physics.euler.gas_constant", physics.euler().gas_constant());
    if (!physics.has_navier_stokes()) return;
    const pb::NavierStokes& gas = physics.navier_stokes();
    const std::string at = "physics.navier_stokes.";
    Above(at + "gas_gamma", gas.gas_gamma(), 1);
    Given(gas.has_reynolds() || gas.has_viscosity(), at + "reynolds",
          ": give it or viscosity");
    if (gas.has_reynolds()) Positive(at + "reynolds", gas.reynolds());
    if (gas.has_viscosity()) Positive(at + "viscosity", gas.viscosity());
    Positive(at + "prandtl", gas.prandtl());
    if (gas.has_mach()) Positive(at + "mach", gas.mach());
    if (gas.has_gas_constant())
      Positive(at + "gas_constant", gas.gas_constant());
    if (gas.has_reference_temperature())
      Positive(at + "reference_temperature", gas.reference_temperature());
    const bool sutherland = gas.viscosity_law() == pb::NavierStokes::SUTHERLAND;
    if (sutherland) NeedsTemperature("Sutherland's law");
    if (!gas.has_sutherland_temperature()) return;
    AtLeast(at + "sutherland_temperature", gas.sutherland_temperature(), 0);
    Require(sutherland, at + "sutherland_temperature",
            gas.sutherland_temperature(),
            "has no effect while viscosity_law is CONSTANT");
  }

  void NeedsTemperature(const char* user) {
    Given(DefinesTemperature(spec_), "physics.navier_stokes.mach",
          absl::StrCat(": ", user,
                       " needs it or gas_constant, to define the temperature"));
  }

  void CheckMesh() {
    const pb::Mesh& mesh = spec_.mesh();
    Given(mesh.has_box() || mesh.has_gmsh(), "mesh",
          ": give a box or a gmsh file");
    if (mesh.has_gmsh()) Given(!mesh.gmsh().path().empty(), "mesh.gmsh.path");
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
  }

  void CheckBox(const pb::Box& box) {
    const int dimension = box.lower_size();
    const auto list = [](const auto& values) {
      return absl::StrCat("[", absl::StrJoin(values, ", "), "]");
    };
    Require(dimension >= 1 && dimension <= 3, "mesh.box.lower",
            list(box.lower()),
            "needs 1, 2 or 3 entries, with points for decimals");
    Require(box.upper_size() == dimension, "mesh.box.upper", list(box.upper()),
            "must be as long as lower, which has ", dimension, " entries");
    Require(box.elements_size() == dimension, "mesh.box.elements",
            list(box.elements()), "must be as long as lower, which has ",
            dimension, " entries");
    double total = 1;
    for (int i = 0; status_.ok() && i < dimension; ++i) {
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
    Require(total <= kMaxBoxElements, "mesh.box.elements", list(box.elements()),
            "a box may have at most ", kMaxBoxElements, " elements");
    Require(std::abs(box.warp()) < 1, "mesh.box.warp", box.warp(),
            "must be a small fraction, such as 0.05");
  }

  void Claim(const std::string& field, const std::string& name) {
    Require(claimed_.insert(name).second, field, "\"" + name + "\"",
            "that boundary already has a condition or a periodic partner");
  }

  void CheckBoundaries() {
    const pb::Physics& physics = spec_.physics();
    for (int i = 0; i < spec_.boundary_size(); ++i) {
      const pb::Boundary& boundary = spec_.boundary(i);
      const std::string at = absl::StrCat("boundary[", i, "]");
      Given(boundary.name_size() > 0, at + ".name");
      for (const std::string& name : boundary.name()) Claim(at + ".name", name);
      const std::string names = absl::StrJoin(boundary.name(), ", ");
      Require(boundary.condition_case() != pb::Boundary::CONDITION_NOT_SET, at,
              names,
              "needs one of slip_wall, no_slip_wall, far_field, "
              "pressure_outlet and total_inlet");
      Require(!physics.has_burgers() ||
                  (boundary.has_far_field() && !boundary.report_force()),
              at, names, "Burgers' equation has only far_field, and no forces");
      Require(
          !boundary.has_no_slip_wall() || physics.has_navier_stokes(), at,
          names,
          "no_slip_wall needs navier_stokes; an inviscid wall is a slip_wall");
      if (boundary.no_slip_wall().has_temperature() ||
          boundary.pressure_outlet().has_temperature() ||
          boundary.has_total_inlet()) {
        NeedsTemperature("a boundary's temperature");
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
    if (!status_.ok()) return;
    CheckCorrection("scheme.correction", scheme.correction());
    CheckCorrection("scheme.gradient_correction", scheme.gradient_correction());
    AtLeast("scheme.penalty", scheme.penalty(), 0);
    Require(!scheme.positivity_limiter() || !spec_.physics().has_burgers(),
            "scheme.positivity_limiter", "true",
            "Burgers' equation has no density or pressure to keep positive");
  }

  void CheckTime() {
    const pb::Time& time = spec_.time();
    Given(time.has_end(), "time.end");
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
    Require(time.relaxation() != pb::Time::ALGEBRAIC ||
                spec_.physics().has_burgers(),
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
  const Origin& origin_;
  std::set<std::string> claimed_;
  absl::Status status_;
};

}  // namespace

bool DefinesTemperature(const pb::Case& spec) {
  const pb::NavierStokes& gas = spec.physics().navier_stokes();
  return !spec.physics().has_navier_stokes() || gas.has_mach() ||
         gas.has_gas_constant();
}

absl::Status Validate(const pb::Case& spec, const Origin& origin) {
  return Validator(spec, origin).Run();
}

}  // namespace nsfr
