#include "operators/space/sampled_function.h"

#include <algorithm>

#include "absl/container/fixed_array.h"
#include "operators/formula/jumps.h"

namespace nsfr {

namespace {

// The values in a register. It takes 2 kB, and a step's call costs little.
constexpr int kChunk = 256;

StateFunction IgnoringState(const PointFunction& function) {
  return {[evaluate = function.evaluate](
              const Point& x, double time, const double* /*state*/,
              double* values) { evaluate(x, time, values); },
          function.steady, function.expression};
}

}  // namespace

SampledFunction::Sites SampledFunction::Nodes(const Space& space) {
  return {space.batches().count(), space.element().nodes,
          [&space](Slot slot) { return space.NodePoints(slot); }};
}

SampledFunction::SampledFunction(const Space& space,
                                 const PointFunction& function, Sites sites)
    : SampledFunction(space, IgnoringState(function), function.size,
                      std::move(sites)) {}

SampledFunction::SampledFunction(const Space& space,
                                 const StateFunction& function, int size,
                                 Sites sites)
    : space_(space),
      size_(size),
      sites_(std::move(sites)),
      per_thread_(space.threads(), function),
      expression_(function.expression.get()) {
  if (expression_ == nullptr) return;
  if (JumpsInSpace(*expression_)) {
    sites_.of = [of = std::move(sites_.of)](Slot slot) {
      return DrawnInwards(of(slot));
    };
  }
  const Program& program = program_.emplace(*expression_);
  of_time_ = expression_->Needed(program.uniform);
  of_place_ = expression_->Needed(program.stored);
  values_.resize(expression_->terms().size());
  const Format doubles = {space.lanes()};
  uniform_ = Field(static_cast<int>(program.uniform.size()), 1, 1, doubles);
  stored_ = Field(sites_.rows, static_cast<int>(program.stored.size()),
                  sites_.points, doubles);
  // The spare ones keep the threads' cache lines apart.
  registers_ = Field(space.threads(), program.registers + 8, kChunk, {});
  if (stored_.empty()) return;
  space.team().ForEach(sites_.rows, [&](int row, int /*thread*/) {
    for (int lane = 0; lane < space.lanes(); ++lane) Store({row, lane});
  });
}

void SampledFunction::Store(Slot slot) {
  std::vector<double> values(expression_->terms().size());
  std::vector<double> kept(program_->stored.size() * sites_.points);
  size_t point = 0;
  for (const Point& x : sites_.of(slot)) {
    expression_->Evaluate(of_place_, x, 0, nullptr, values.data());
    for (size_t i = 0; i < program_->stored.size(); ++i)
      kept[i * sites_.points + point] = values[program_->stored[i]];
    ++point;
  }
  stored_.Set(slot, kept);
}

bool SampledFunction::SetTime(double time) {
  const bool changes = !time_ || (time != *time_ && !per_thread_[0].steady);
  time_ = time;
  if (!changes || !program_) return changes;
  expression_->Evaluate(of_time_, {}, time, nullptr, values_.data());
  for (const int term : program_->uniform)
    Fill(uniform_.batch(program_->homes[term].index), space_.lanes(),
         values_[term]);
  return true;
}

bool SampledFunction::EvaluateVectors(int row, int thread, Scalars out,
                                      ConstScalars state) {
  const int lanes = space_.lanes();
  const int variables = space_.element().variables;
  const double* uniform = uniform_.batch(0).doubles();
  const double* stored = stored_.batch(row).doubles();
  double* registers = registers_.batch(thread).doubles();
  bool allowed = true;
  for (int first = 0; first < sites_.points; first += kChunk / lanes) {
    const int points = std::min(kChunk / lanes, sites_.points - first);
    const auto operand = [&](int term) -> Operand {
      const auto [kind, index] = program_->homes[term];
      if (kind == Program::Home::kUniform)
        return {uniform + space_.Size(index, 1), true};
      if (kind == Program::Home::kStored)
        return {stored + space_.Size(index * sites_.points + first, 1), false};
      return {registers + index * kChunk, false};
    };
    for (const int at : program_->steps) {
      const Term& term = expression_->terms()[at];
      double* result = registers + program_->homes[at].index * kChunk;
      if (term.operation == Operation::kVariable) {
        kernels_.load(state + space_.Size(first * variables + term.index, 1),
                      {points, lanes, space_.Size(1, variables)}, result);
        continue;
      }
      std::array<Operand, 4> inputs = {};
      for (int i = 0; i < term.count; ++i) inputs[i] = operand(term.inputs[i]);
      kernels_.apply(term, inputs, points * lanes, result);
    }
    for (int i = 0; i < size_; ++i) {
      const Expression::Output& output = expression_->outputs()[i];
      allowed &= kernels_.store(operand(output.term), output,
                                {points, lanes, space_.Size(1, size_)},
                                out + space_.Size(first * size_ + i, 1));
    }
  }
  return allowed;
}

// Points whose values are allowed keep them, so that no element's depend on
// the others in its batch.
void SampledFunction::EvaluatePoints(Slot slot, int thread, Scalars out,
                                     ConstScalars state) const {
  const int variables = space_.element().variables;
  const std::vector<Point> points = sites_.of(slot);
  absl::FixedArray<double, 8> u(variables);
  absl::FixedArray<double, 16> values(size_);
  for (int point = 0; point < sites_.points; ++point) {
    const auto at = [&](int size, int i) {
      return space_.Size(point * size + i, 1) + slot.lane;
    };
    bool allowed = expression_ != nullptr;
    for (int i = 0; allowed && i < size_; ++i)
      allowed = expression_->outputs()[i].Allows(out[at(size_, i)]);
    if (allowed) continue;
    for (int v = 0; !state.empty() && v < variables; ++v)
      u[v] = state[at(variables, v)];
    per_thread_[thread].evaluate(points[point], *time_, u.data(),
                                 values.data());
    for (int i = 0; i < size_; ++i) out[at(size_, i)] = values[i];
  }
}

void SampledFunction::Evaluate(int row, int thread, Scalars out,
                               ConstScalars state) {
  if (program_ && EvaluateVectors(row, thread, out, state)) return;
  for (int lane = 0; lane < space_.lanes(); ++lane)
    EvaluatePoints({row, lane}, thread, out, state);
}

}  // namespace nsfr
