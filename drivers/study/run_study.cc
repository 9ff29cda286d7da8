#include "drivers/study/run_study.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

#include "drivers/machine/machine.h"
#include "drivers/output/folder.h"
#include "drivers/study/results.h"
#include "drivers/text/message.h"

namespace nsfr {

namespace {

// Its argument is the number of threads for each run.
using Job = std::function<absl::Status(int threads)>;

// After an error no further job starts.
absl::Status RunJobs(const std::vector<Job>& jobs, int cores) {
  const int workers = std::min(cores, static_cast<int>(jobs.size()));
  std::mutex mutex;
  size_t next = 0;
  absl::Status status;
  const auto work = [&] {
    UnbindThisThread();
    for (std::unique_lock lock(mutex); status.ok() && next < jobs.size();) {
      const Job& job = jobs[next++];
      lock.unlock();
      const absl::Status result = job(cores / workers);
      lock.lock();
      status.Update(result);
    }
  };
  std::vector<std::thread> threads(workers);
  for (std::thread& thread : threads) thread = std::thread(work);
  for (std::thread& thread : threads) thread.join();
  return status;
}

// Bisects among multiples of the resolution. Gives every run, in rising order.
absl::Status SearchCfl(const pb::CflSearch& search, const Series& series,
                       const Launcher& launcher, int threads,
                       std::vector<Outcome>& outcomes) {
  // These start just outside the range, so that its ends are tried if need be.
  int64_t stable = std::llround(search.lowest() / search.resolution()) - 1;
  int64_t unstable = std::llround(search.highest() / search.resolution()) + 1;
  std::map<int64_t, Outcome> tried;
  while (unstable - stable > 1) {
    const int64_t middle = (stable + unstable) / 2;
    absl::StatusOr<Outcome> outcome = launcher.Run(
        Plan::With(series, "time.cfl",
                   static_cast<double>(middle) * search.resolution()),
        threads);
    NSFR_RETURN_IF_ERROR(outcome.status());
    (outcome->completed() ? stable : unstable) = middle;
    tried[middle] = *std::move(outcome);
  }
  for (auto& entry : tried) outcomes.push_back(std::move(entry.second));
  return absl::OkStatus();
}

std::vector<Job> MakeJobs(const Plan& plan, const Launcher& launcher,
                          std::vector<std::vector<Outcome>>& outcomes) {
  const pb::Study& study = plan.study;
  std::vector<double> values(study.refine().values().begin(),
                             study.refine().values().end());
  if (study.refine().has_reference())
    values.push_back(study.refine().reference());
  std::vector<Job> jobs;
  // The finest runs go first, so that none is left to run alone at the end.
  for (size_t level = std::max<size_t>(values.size(), 1); level-- > 0;) {
    for (size_t i = 0; i < plan.series.size(); ++i) {
      const Series series =
          values.empty() ? plan.series[i]
                         : Plan::With(plan.series[i], study.refine().field(),
                                      values[level]);
      std::vector<Outcome>& own = outcomes[i];
      if (!study.has_largest_cfl()) own.resize(std::max(own.size(), level + 1));
      jobs.emplace_back([&study, &launcher, &own, series, level](int threads) {
        if (study.has_largest_cfl()) {
          return SearchCfl(study.largest_cfl(), series, launcher, threads, own);
        }
        const absl::StatusOr<Outcome> outcome = launcher.Run(series, threads);
        if (outcome.ok()) own[level] = *outcome;
        return outcome.status();
      });
    }
  }
  return jobs;
}

}  // namespace

absl::StatusOr<std::string> RunStudy(const std::string& study_path,
                                     const RunOptions& options, bool quick) {
  const absl::StatusOr<Plan> plan =
      ReadPlan(study_path, options.overrides, quick);
  NSFR_RETURN_IF_ERROR(plan.status());
  const Path out = options.out;
  const absl::StatusOr<File> lock = LockFolder(out);
  NSFR_RETURN_IF_ERROR(lock.status());

  const Launcher launcher = {plan->case_path, out, options.overwrite,
                             options.show_progress, options.interrupt};
  std::vector<std::vector<Outcome>> outcomes(plan->series.size());
  NSFR_RETURN_IF_ERROR(
      RunJobs(MakeJobs(*plan, launcher, outcomes),
              options.threads > 0
                  ? options.threads
                  : DefaultThreads({}, std::numeric_limits<double>::max())));
  Table table;
  for (const std::vector<Outcome>& series : outcomes) {
    NSFR_RETURN_IF_ERROR(AddSeries(plan->study, out, series, table));
  }
  const std::string text =
      (plan->study.has_title() ? plan->study.title() + "\n\n" : "") +
      table.Text();
  NSFR_RETURN_IF_ERROR(
      ReplaceFile({}, out / "study.json", ToJson(plan->study)));
  NSFR_RETURN_IF_ERROR(ReplaceFile({}, out / "results.csv", table.Csv()));
  NSFR_RETURN_IF_ERROR(ReplaceFile({}, out / "table.txt", text));
  return text;
}

}  // namespace nsfr
