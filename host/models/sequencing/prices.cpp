#include "host/models/sequencing/prices.hpp"

#include <numeric>

#include "host/problem/run.hpp"

namespace wright::sequencing {

// The volume algorithm (Barahona and Anbil 2000): steps go from the best prices so far, along a
// running mean of the subgradients.
std::vector<double> find_prices(int jobs, const Relaxation& relax, int rounds, double enough,
                                const Run& run) {
  std::vector<double> best(jobs);
  std::vector<double> prices = best;
  std::vector<double> direction(jobs);
  double highest = -kernels::kInfinity;
  double reach = 0.3;
  int failures = 0;
  for (int round = 0; round < rounds && reach > 1e-4 && !run.stopped(); ++round) {
    std::vector<int> uses(jobs);
    const double bound = relax(prices, uses) + std::accumulate(prices.begin(), prices.end(), 0.0);
    const double novelty = std::max(0.05, 1.0 / (round + 1));
    double length = 0;
    for (int job = 0; job < jobs; ++job) {
      direction[job] += novelty * (1 - uses[job] - direction[job]);
      length += direction[job] * direction[job];
    }
    if (bound > highest) {
      std::tie(highest, best) = std::tie(bound, prices);
      reach = std::min(1.1 * reach, 2.0);
      failures = 0;
    } else if (++failures % 12 == 0) {
      reach *= 0.66;
    }
    const double gap = run.objective() - highest;
    if (getenv("TRACE") && round % 100 == 0)
      fprintf(stderr, "%d %f %f reach %f\n", round, highest, run.objective(), reach);
    if (!(gap > enough) || !std::isfinite(gap) || length < 1e-6) break;
    for (int job = 0; job < jobs; ++job)
      prices[job] = best[job] + reach * gap / length * direction[job];
  }
  if (getenv("TRACE"))
    fprintf(stderr, "prices %f %f at %f s\n", highest, run.objective(), run.seconds());
  return best;
}

}  // namespace wright::sequencing
