#include "host/models/flow_shop/corridors.hpp"

#include <map>

#include "host/problem/random.hpp"

namespace wright::flow_shop {
namespace {

using kernels::bit;
using kernels::has_bit;
using kernels::kInfinity;

double bound_in(const RankedShop& shop, Corridor corridor, const Sequence& part) {
  if (corridor == 0) return 0;
  const auto placed = static_cast<int>(part.size());
  std::vector<double> ends = shop.heads;
  for (int position = shop.jobs() - placed; const int job : part) {
    double clock = -kInfinity;
    for (int k = 0; k < shop.machines(); ++k)
      ends[k] = clock = (has_bit(corridor, k) ? std::max(clock, ends[k]) : clock) +
                        shop.times[job][k] * shop.paces[position];
    ++position;
  }
  double longest = 0;
  for (int k = 0; k < shop.machines(); ++k)
    if (has_bit(corridor, k)) longest = std::max(longest, ends[k] + shop.tails[k]);
  return longest + shop.later_work(corridor, placed);
}

// Adds or drops one machine at a time while that raises the bound.
Corridor climb(const RankedShop& shop, Corridor corridor, const Sequence& part) {
  double best = bound_in(shop, corridor, part);
  for (int k = 0, fruitless = 0; fruitless < shop.machines(); k = (k + 1) % shop.machines()) {
    const double bound = bound_in(shop, corridor ^ bit(k), part);
    fruitless = bound > best ? 0 : fruitless + 1;
    if (bound > best) std::tie(best, corridor) = std::pair(bound, corridor ^ bit(k));
  }
  return corridor;
}

// The order's longest jobs, of each count. In every second part the shortest of them is moved.
std::vector<Sequence> sample_parts(const Sequence& order, int count) {
  Random random(1);
  std::vector<Sequence> parts;
  for (int i = 0; i < count; ++i) {
    const int placed = 1 + i / 2 * static_cast<int>(order.size()) / (count / 2);
    Sequence& part = parts.emplace_back(order);
    std::erase_if(part, [&](int job) { return job >= placed - i % 2; });
    if (i % 2 == 1) part.insert(part.begin() + random.below(placed), placed - 1);
  }
  return parts;
}

}  // namespace

double RankedShop::later_work(Corridor corridor, int placed) const {
  std::vector<double> least(jobs(), kInfinity);
  for (int job = 0; job < jobs(); ++job)
    for (Corridor rest = corridor; rest != 0; rest &= rest - 1)
      least[job] = std::min(least[job], times[job][kernels::lowest_bit(rest)]);
  if (paces.front() == paces.back())
    return std::accumulate(least.begin() + placed, least.end(), 0.0) * paces.back();
  const double cap =
      placed == 0 ? kInfinity : *std::min_element(least.begin(), least.begin() + placed);
  std::sort(least.begin() + placed, least.end());
  double work = 0;
  for (int job = placed; job < jobs(); ++job)
    work += std::min(least[job], cap) * paces[job - placed] +
            std::max(least[job] - cap, 0.0) * paces.back();
  return work;
}

std::vector<Corridor> choose_corridors(const RankedShop& shop, const Sequence& order, int count) {
  constexpr int kFewMachines = 6;  // whose sets can all be tried
  const Corridor all = kernels::first_bits(shop.machines());
  const bool has_few = shop.machines() <= kFewMachines;
  const std::vector<Sequence> parts = sample_parts(order, has_few ? 40 : 12);
  std::map<Corridor, std::vector<double>> bounds;  // by part
  for (int k = 0; k < shop.machines(); ++k) bounds[bit(k)];
  for (Corridor corridor = 1; has_few && corridor <= all; ++corridor) bounds[corridor];
  for (const Sequence& part : has_few ? std::vector<Sequence>{} : parts)
    for (const Corridor start : {all, bit(0) | bit(shop.machines() - 1)})
      bounds[climb(shop, start, part)];
  bounds[all];
  for (auto& [corridor, values] : bounds)
    for (const Sequence& part : parts) values.push_back(bound_in(shop, corridor, part));

  // Each next one raises the best bounds so far the most; if none does, it is highest on its own.
  std::vector<Corridor> chosen = {all};
  std::vector<double> best = bounds.extract(all).mapped();
  const auto worth = [&](const auto& entry) {
    std::pair<double, double> sums;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      sums.first += std::max(entry.second[i] - best[i], 0.0);
      sums.second += entry.second[i];
    }
    return sums;
  };
  while (std::ssize(chosen) < count && !bounds.empty()) {
    const auto next = bounds.extract(std::ranges::max_element(bounds, {}, worth));
    chosen.push_back(next.key());
    std::ranges::transform(best, next.mapped(), best.begin(), std::ranges::max);
  }
  chosen.resize(count, all);
  return chosen;
}

}  // namespace wright::flow_shop
