// Binds the kernels that schedule from both ends.
#include "host/models/flow_shop/measures.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/flow_shop/classical_children.hpp"
#include "kernels/models/flow_shop/classical_levels.hpp"
#include "kernels/models/flow_shop/paired_flow_shop.hpp"

namespace wright::flow_shop {
namespace {

Solution decode_both_ends(const Path& path) {
  const auto jobs = static_cast<int>(path.size());
  Sequence sequence(jobs);
  int front = 0;
  int back = jobs;
  for (const int choice : path) sequence[choice < jobs ? front++ : --back] = choice % jobs;
  return solution_of(sequence);
}

double least_trip(const Matrix& times, int first, int end) {
  return std::ranges::min(trips(times, first, end));
}

template <int kJobs, int kMachines>
std::unique_ptr<SearchTree> classical_tree(const Shop& shop, const Ticks& ticks) {
  using Model = kernels::ClassicalFlowShop<kJobs, kMachines>;
  const int machines = shop.machines();
  Compiled<Model> compiled;
  Model& model = compiled.model;
  TableStore& store = compiled.store;
  model.jobs = shop.jobs();
  model.machines = machines;
  model.pace = ticks.tick;
  model.fits_short = ticks.longest_path < INT16_MAX;
  model.earlier_twins = store.add(earlier_twins(shop));
  const auto time = [&](int k, int job) {
    return job < shop.jobs() ? static_cast<int>(ticks.times[k][job]) : 0;
  };
  model.times = store.tabulate(shop.jobs() * machines,
                               [&](int i) { return time(i % machines, i / machines); });
  model.wide_rows =
      store.tabulate(machines * kJobs, [&](int i) { return time(i / kJobs, i % kJobs); });
  model.short_rows = store.tabulate(machines * kJobs, [&](int i) {
    return static_cast<std::int16_t>(time(i / kJobs, i % kJobs));
  });
  model.at_root = store.tabulate(machines, [&](int k) {
    return typename Model::Machine{
        static_cast<int>(least_trip(ticks.times, 0, k)),
        static_cast<int>(least_trip(ticks.times, k + 1, machines)),
        static_cast<int>(std::reduce(ticks.times[k].begin(), ticks.times[k].end()))};
  });
  compiled.link();
  HostKernels<Model> host{.with_vectors = kernels::expand_with_vectors,
                          .costs = costs_of(1 + machines / 8.0)};
  if constexpr (std::is_same_v<Model, kernels::SmallClassicalShop>) {
    host.in_batches = kernels::make_batch_search;
    if (model.fits_short) host.costs = costs_of(0.5 + machines / 25.0);
  }
  return make_search_tree<Order::kDepthFirstInPasses>(std::move(compiled), decode_both_ends, host);
}

// Single machines, then pairs and triples while they are few.
std::vector<std::uint64_t> choose_blends(const Shop& shop) {
  const int machines = shop.machines();
  std::vector<std::uint64_t> blends;
  for (int k = 0; k < machines; ++k) blends.push_back(kernels::bit(k));
  if (machines > 10 || shop.pace_at(0) == shop.pace_at(shop.jobs() - 1)) return blends;
  for (int size = 2; size <= (machines <= 6 ? 3 : 2); ++size)
    for (std::uint64_t members = 0; members < kernels::bit(machines); ++members)
      if (kernels::count_bits(members) == size) blends.push_back(members);
  return blends;
}

template <int kMachines>
void fill_positional(const Shop& shop, kernels::PositionalFlowShop<kMachines>& model,
                     TableStore& store) {
  using Model = kernels::PositionalFlowShop<kMachines>;
  const int machines = shop.machines();
  model.earlier_twins = store.add(earlier_twins(shop));
  model.jobs = shop.jobs();
  model.machines = machines;
  model.times = store.tabulate(shop.jobs() * machines,
                               [&](int i) { return shop.times[i % machines][i / machines]; });
  model.paces = store.tabulate(shop.jobs(), [&](int position) { return shop.pace_at(position); });
  model.at_root = store.tabulate(machines, [&](int k) {
    return typename Model::Machine{
        least_trip(shop.times, 0, k) * shop.pace_at(0),
        least_trip(shop.times, k + 1, machines) * shop.pace_at(shop.jobs() - 1)};
  });
  const std::vector<std::uint64_t> blends = choose_blends(shop);
  std::vector<kernels::SortedJob> sorted;
  for (const std::uint64_t members : blends) {
    std::vector<double> means(shop.jobs());
    for (int k = 0; k < machines; ++k)
      for (int job = 0; job < shop.jobs() && kernels::has_bit(members, k); ++job)
        means[job] += shop.times[k][job] / kernels::count_bits(members);
    std::ranges::copy(shortest_first(means), std::back_inserter(sorted));
  }
  model.blends = store.add(blends);
  model.blend_count = static_cast<int>(blends.size());
  model.shortest_first = store.add(sorted);
}

template <int kMachines>
std::unique_ptr<SearchTree> positional_tree(const Shop& shop) {
  Compiled<kernels::PositionalFlowShop<kMachines>> compiled;
  fill_positional(shop, compiled.model, compiled.store);
  compiled.link();
  const double per_node = shop.jobs() * (2.0 * shop.machines() + compiled.model.blend_count / 2.0);
  return make_search_tree<Order::kDepthFirst>(
      std::move(compiled), decode_both_ends,
      {.with_vectors = kernels::expand_better_end, .costs = costs_of(per_node)});
}

void fill_pairs(const Shop& shop, const std::vector<kernels::PairedFlowShop::Pair>& pairs,
                Compiled<kernels::PairedFlowShop>& compiled) {
  auto& [model, store] = compiled;
  std::vector<kernels::PairedFlowShop::Passage> passages;
  for (const auto& pair : pairs) {
    const std::vector<double>& first = shop.times[pair.first];
    const std::vector<double>& second = shop.times[pair.second];
    const std::vector<double> between = trips(shop.times, pair.first + 1, pair.second);
    const auto gain = [&](int job) { return first[job] - second[job]; };
    const auto half = [&](int job) { return gain(job) < 0 ? 0 : 1; };
    const auto within_half = [&](int job) {
      return gain(job) < 0 ? first[job] + between[job] : -(second[job] + between[job]);
    };
    for (const int job : model.has_one_pace ? sorted_jobs(shop.jobs(), half, within_half)
                                            : sorted_jobs(shop.jobs(), gain))
      passages.push_back({first[job], between[job], second[job], job});
  }
  model.pairs = store.add(pairs);
  model.passages = store.add(passages);
  model.pair_count = static_cast<int>(pairs.size());
  compiled.link();
}

}  // namespace

// Of all pairs of machines, it keeps those with the highest bounds at the root.
std::unique_ptr<SearchTree> make_paired_tree(const Shop& shop) {
  constexpr std::size_t kMostPairs = 10;
  if (shop.jobs() > kernels::kMostJobsInSet || shop.machines() > kernels::kMostPairedMachines)
    return nullptr;
  Compiled<kernels::PairedFlowShop> compiled;
  kernels::PairedFlowShop& model = compiled.model;
  fill_positional(shop, model, compiled.store);
  model.has_one_pace = shop.pace_at(0) == shop.pace_at(shop.jobs() - 1);
  const std::vector<kernels::SortedJob> longest = longest_first(shop);
  model.longest_first = compiled.store.add(longest);
  std::vector<kernels::PairedFlowShop::Pair> pairs;
  for (int second = 1; second < shop.machines(); ++second)
    for (int first = 0; first < second; ++first) pairs.push_back({first, second});
  fill_pairs(shop, pairs, compiled);
  const auto weakness = [&](int i) {
    return model.has_one_pace ? -model.by_johnson(model.root(), i)
                              : -model.through_job(model.root(), i, longest[0].job);
  };
  std::vector<kernels::PairedFlowShop::Pair> best;
  for (const int i : sorted_jobs(pairs.size(), weakness))
    if (best.size() < kMostPairs) best.push_back(pairs[i]);
  fill_pairs(shop, best, compiled);
  const double per_node = 100 + shop.jobs() * (2.0 * shop.machines() + model.blend_count / 2.0 +
                                               model.pair_count * (model.has_one_pace ? 1.5 : 4));
  return make_search_tree<Order::kStageByStage>(
      std::move(compiled), decode_both_ends,
      {.with_vectors = kernels::expand_better_end, .costs = costs_of(per_node)});
}

std::unique_ptr<SearchTree> make_two_ended_tree(const Shop& shop) {
  require_at_most("bnb", "machines", shop.machines(), kernels::kMostMachines);
  if (const std::optional<Ticks> ticks = in_ticks(shop)) {
    require_at_most("bnb", "jobs", shop.jobs(), 512);
    return shop.jobs() <= 64 && shop.machines() <= 20 ? classical_tree<64, 20>(shop, *ticks)
                                                      : classical_tree<512, 60>(shop, *ticks);
  }
  require_at_most("bnb", "jobs with learning or fractional times", shop.jobs(),
                  kernels::kMostJobsInSet);
  return shop.machines() <= kernels::kFewMachines ? positional_tree<kernels::kFewMachines>(shop)
                                                  : positional_tree<kernels::kMostMachines>(shop);
}

}  // namespace wright::flow_shop
