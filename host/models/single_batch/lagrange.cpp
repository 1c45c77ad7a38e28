// The H-algorithm of Yusriski et al. (2015): batch sizes from a Lagrange relaxation.
#include <algorithm>
#include <cmath>

#include "host/models/single_batch/single_batch.hpp"
#include "host/problem/run.hpp"

namespace wright::single_batch {
namespace {

Solution relaxed_sizes(const Shop& shop, int batches) {
  Solution solution;
  Operator worker(shop);
  for (int left = batches; left >= 1; --left) {
    const double share = static_cast<double>(shop.parts - worker.parts_done()) / left;
    const double ideal = share - (left - 1) * shop.setup_time / (2 * worker.unit_time());
    solution.batches.push_back(std::max(std::floor(ideal + 0.5 + 1e-9), 1.0));
    worker.make(static_cast<int>(solution.batches.back()));
  }
  std::ranges::sort(solution.batches, std::greater{});
  return solution;
}

}  // namespace

void lagrange(const Shop& shop, Run& run) {
  double best = kernels::kInfinity;
  for (int batches = 1; batches <= shop.parts; ++batches) {
    const Solution solution = relaxed_sizes(shop, batches);
    const Evaluation evaluation = evaluate(shop, solution);
    if (!evaluation.feasible || evaluation.objective >= best) return;
    best = evaluation.objective;
    run.offer(solution, best);
    if (run.stopped()) return;
  }
}

}  // namespace wright::single_batch
