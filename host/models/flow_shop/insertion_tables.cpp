// Binds the kernels that insert the jobs longest first.
#include "host/models/flow_shop/corridors.hpp"
#include "host/models/flow_shop/measures.hpp"
#include "host/problem/run.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/flow_shop/insertion_children.hpp"

namespace wright::flow_shop {
namespace {

using kernels::InsertionShop;

// Identical jobs stand together. Checkpoints depend on this order.
Sequence order_of_insertion(const Shop& shop, const std::vector<int>& twins) {
  const std::vector<double> totals = trips(shop.times, 0, shop.machines());
  Sequence eldest = all_jobs(shop.jobs());
  for (int job = 0; job < shop.jobs(); ++job)
    if (twins[job] >= 0) eldest[job] = eldest[twins[job]];
  return sorted_jobs(
      shop.jobs(), [&](int job) { return -totals[job]; }, [&](int job) { return eldest[job]; });
}

RankedShop rank_jobs(const Matrix& times, std::vector<double> paces, const Sequence& by_rank) {
  RankedShop ranked{Matrix(by_rank.size()), std::move(paces), {}, {}};
  const auto machines = static_cast<int>(times.size());
  for (int k = 0; k < machines; ++k) {
    for (std::size_t rank = 0; rank < by_rank.size(); ++rank)
      ranked.times[rank].push_back(times[k][by_rank[rank]]);
    ranked.heads.push_back(std::ranges::min(trips(times, 0, k)) * ranked.paces.front());
    ranked.tails.push_back(std::ranges::min(trips(times, k + 1, machines)) * ranked.paces.back());
  }
  return ranked;
}

template <class Real>
InsertionShop::Lanes<Real> lanes_for(const RankedShop& shop, const std::vector<Corridor>& corridors,
                                     TableStore& store) {
  constexpr int kCount = InsertionShop::kCorridors;
  const int machines = shop.machines();
  const auto table = [&](int count, const auto& entry) {
    return store.tabulate(count, [&](int i) { return static_cast<Real>(entry(i)); });
  };
  return {
      table(shop.jobs() * machines, [&](int i) { return shop.times[i / machines][i % machines]; }),
      table(shop.jobs(), [&](int i) { return shop.paces[i]; }),
      table(machines, [&](int k) { return shop.heads[k]; }),
      table(machines, [&](int k) { return shop.tails[k]; }),
      table(machines * kCount,
            [&](int i) {
              return kernels::has_bit(corridors[i % kCount], i / kCount) ? INFINITY : -INFINITY;
            }),
      table((shop.jobs() + 1) * kCount,
            [&](int i) { return shop.later_work(corridors[i % kCount], i / kCount); })};
}

}  // namespace

std::unique_ptr<SearchTree> make_insertion_tree(const Shop& shop, const Run& run) {
  if (shop.jobs() > InsertionShop::kMostJobs || shop.machines() > kernels::kMostMachines)
    return nullptr;
  const std::vector<int> twins = earlier_twins(shop);
  const Sequence by_rank = order_of_insertion(shop, twins);
  const std::optional<Ticks> ticks = in_ticks(shop);
  std::vector<double> paces(shop.jobs(), 1);
  for (int position = 0; position < shop.jobs() && !ticks; ++position)
    paces[position] = shop.pace_at(position);
  const RankedShop ranked = rank_jobs(ticks ? ticks->times : shop.times, paces, by_rank);

  Sequence known = checked_sequence(run.solution().value_or(solution_of(by_rank)), shop.jobs());
  for (int& job : known) job = static_cast<int>(std::ranges::find(by_rank, job) - by_rank.begin());
  const std::vector<Corridor> corridors =
      choose_corridors(ranked, known, InsertionShop::kCorridors);

  Compiled<InsertionShop> compiled;
  auto& [model, store] = compiled;
  model.jobs = shop.jobs();
  model.machines = shop.machines();
  model.tick = ticks ? ticks->tick : 1;
  model.fits_float = ticks && ticks->longest_path < 1 << 23;
  model.wide = lanes_for<double>(ranked, corridors, store);
  if (model.fits_float) model.narrow_lanes = lanes_for<float>(ranked, corridors, store);
  model.follows_twin = store.tabulate(
      shop.jobs(), [&](int rank) -> std::uint8_t { return twins[by_rank[rank]] >= 0 ? 1 : 0; });
  compiled.link();
  const double per_node = shop.machines() * (model.fits_float ? 3 : 6);
  return make_search_tree<Order::kDepthFirstInPasses>(
      std::move(compiled),
      [by_rank](const Path& path) {
        Sequence sequence;
        for (const int place : path)
          sequence.insert(sequence.begin() + place, by_rank[sequence.size()]);
        return solution_of(sequence);
      },
      {.with_vectors = kernels::expand_insertions, .costs = costs_of(per_node)});
}

}  // namespace wright::flow_shop
