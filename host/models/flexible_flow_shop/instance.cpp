#include <algorithm>
#include <array>

#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"

namespace wright::flexible_flow_shop {
namespace {

constexpr int kMostJobs = 500;
constexpr int kMostOfEachResource = 20;
constexpr double kSteepestCurve = 20;  // the largest size of either exponent

Stage read_stage(const Field& fields, const Length& workers, const Length& jobs) {
  fields.allow_only(
      std::array<std::string_view, 3>{"processing_time", "initial_setup", "changeover"});
  Stage stage;
  Length machines{1, kMostOfEachResource, "machine"};
  for (const Field& of_worker : fields["initial_setup"].items(workers)) {
    stage.initial_setups.push_back(of_worker.matrix(machines, jobs, {}));
    machines = exactly(stage.initial_setups.front().size(), "machine");
  }
  for (const Field& of_worker : fields["changeover"].items(workers))
    stage.changeovers.push_back(of_worker.matrix(jobs, jobs, {}));
  const Field times = fields["processing_time"];
  stage.processing_times = times.is_list_of_lists()
                               ? times.matrix(machines, jobs, positive())
                               : Matrix(machines.least, times.numbers(jobs, positive()));
  return stage;
}

}  // namespace

Shop read_shop(const Field& fields) {
  Shop shop{};
  shop.tardiness_weight = fields["tardiness_weight"].number({.high = 1});
  shop.due_dates = fields["due_date"].numbers({1, kMostJobs, "job"}, {});
  const Length jobs = exactly(shop.due_dates.size(), "job");
  shop.learning_exponents = fields["learning_exponent"].matrix(
      {1, kMostOfEachResource, "worker"}, jobs, {.low = -kSteepestCurve, .high = 0});
  const Length workers = exactly(shop.learning_exponents.size(), "worker");
  shop.forgetting_exponents =
      fields["forgetting_exponent"].matrix(workers, jobs, {.high = kSteepestCurve});
  for (const Field& stage : fields["stages"].items({1, kMostOfEachResource, "stage"}))
    shop.stages.push_back(read_stage(stage, workers, jobs));
  return shop;
}

double Stage::least_processing(int job) const {
  double least = kernels::kInfinity;
  for (const std::vector<double>& times : processing_times) least = std::min(least, times[job]);
  return least;
}

int Shop::machines() const {
  int count = 0;
  for (const Stage& stage : stages) count += stage.machines();
  return count;
}

int Shop::widest_stage() const {
  return std::ranges::max_element(stages, {}, &Stage::machines)->machines();
}

}  // namespace wright::flexible_flow_shop
