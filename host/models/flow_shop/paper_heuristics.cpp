// Algorithms 1 to 4 of Li, Jiang and Ruiz (2018), for two machines. Ties go to the lower job.
#include "host/models/flow_shop/timeline.hpp"
#include "host/problem/run.hpp"

namespace wright::flow_shop {
namespace {

Sequence johnson_order(const Shop& shop) {
  const auto goes_late = [&](int job) { return shop.times[0][job] >= shop.times[1][job]; };
  return sorted_jobs(shop.jobs(), goes_late, [&](int job) {
    return goes_late(job) ? -shop.times[1][job] : shop.times[0][job];
  });
}

// After the opening job the paper takes the least a_j - b_[k], which is simply the least a_j.
Sequence greedy_order(const Shop& shop) {
  const auto is_front_heavy = [&](int job) { return shop.times[0][job] > shop.times[1][job]; };
  const auto longer_time = [&](int job) {
    return std::max(shop.times[0][job], shop.times[1][job]);
  };
  const int opening = sorted_jobs(shop.jobs(), is_front_heavy, longer_time).front();
  return sorted_jobs(shop.jobs(),
                     [&](int job) { return job == opening ? -1 : shop.times[0][job]; });
}

// One pass over all pairs of positions, keeping each move that shortens the makespan.
void improve_once(const Shop& shop, bool by_insertion, Sequence& sequence, const Run& run) {
  Timeline timeline(shop);
  double best = timeline.set_reference(sequence);
  Sequence trial;
  for (int slot = 0; slot < shop.jobs(); ++slot) {
    for (int source = slot + 1; source < shop.jobs(); ++source) {
      if (source % 64 == 0 && run.stopped()) return;
      trial = sequence;
      if (by_insertion)
        std::rotate(trial.begin() + slot, trial.begin() + source, trial.begin() + source + 1);
      else
        std::swap(trial[slot], trial[source]);
      const double needed = best * (1 - 1e-12);  // rounding noise is no improvement
      if (timeline.makespan(trial, slot, needed) >= needed) continue;
      sequence = trial;
      best = timeline.set_reference(sequence, slot);
    }
  }
}

}  // namespace

Sequence paper_heuristic(const Shop& shop, std::string_view name, const Run& run) {
  Sequence sequence = name.starts_with('j') ? johnson_order(shop) : greedy_order(shop);
  if (name != "johnson" && name != "greedy")
    improve_once(shop, name.ends_with("ih"), sequence, run);
  return sequence;
}

}  // namespace wright::flow_shop
