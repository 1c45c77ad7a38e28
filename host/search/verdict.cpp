#include "host/search/verdict.hpp"

#include "host/problem/run.hpp"

namespace wright {

void judge(Result& result, double bound) {
  result.lower_bound = if_finite(bound);
  result.gap.reset();
  if (!result.objective) {
    result.status = bound == kernels::kInfinity ? Status::kInfeasible : Status::kUnknown;
    return;
  }
  const double objective = *result.objective;
  const bool proved = bound >= objective - optimality_tolerance(objective) / 2;
  result.status = proved ? Status::kOptimal : Status::kFeasible;
  if (proved) result.lower_bound = objective;
  if (result.lower_bound) result.gap = relative_gap(objective, *result.lower_bound);
}

void judge_list(Result& result, bool is_complete, double bound) {
  judge(result, is_complete ? result.objective.value_or(kernels::kInfinity) : bound);
  if (!is_complete) result.status = result.objective ? Status::kFeasible : Status::kUnknown;
}

void add_counts(Stats& sum, const Stats& part) {
  sum.evaluated += part.evaluated;
  sum.nodes += part.nodes;
  sum.gpu_evaluated += part.gpu_evaluated;
  sum.gpu_nodes += part.gpu_nodes;
}

}  // namespace wright
