#include "operators/simd/simd.h"

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "operators/simd/simd.cc"
#include "hwy/foreach_target.h"

#include "flux/real-inl.h"

HWY_BEFORE_NAMESPACE();
namespace nsfr::HWY_NAMESPACE {
namespace {

int64_t Target() { return HWY_TARGET; }
int LaneCount(Precision precision) {
  return precision == Precision::kSingle ? MaxLanes(hn::ScalableTag<float>())
                                         : kLanes;
}

}  // namespace
}  // namespace nsfr::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace nsfr {

HWY_EXPORT(Target);
HWY_EXPORT(LaneCount);

namespace {

const std::vector<int64_t>& AvailableTargets() {
  static const std::vector<int64_t> targets =
      hwy::SupportedAndGeneratedTargets();
  return targets;
}

}  // namespace

std::string SimdTarget() {
  return hwy::TargetName(HWY_DYNAMIC_DISPATCH(Target)());
}

int SimdLanes(Precision precision) {
  return HWY_DYNAMIC_DISPATCH(LaneCount)(precision);
}

std::vector<std::string> SimdTargets() {
  std::vector<std::string> names;
  for (const int64_t target : AvailableTargets()) {
    names.emplace_back(hwy::TargetName(target));
  }
  return names;
}

absl::Status UseSimdTarget(absl::string_view name) {
  for (const int64_t target : AvailableTargets()) {
    if (!absl::EqualsIgnoreCase(name, hwy::TargetName(target))) continue;
    hwy::DisableTargets(~target);
    hwy::GetChosenTarget().Update(target);
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError(
      absl::StrCat("this machine has no SIMD target \"", name, "\"; it has ",
                   absl::StrJoin(SimdTargets(), ", ")));
}

}  // namespace nsfr
#endif  // HWY_ONCE
