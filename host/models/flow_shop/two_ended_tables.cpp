// Binds the kernels that schedule from both ends.
#include "host/models/flow_shop/flow_shop.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/flow_shop/classical_children.hpp"
#include "kernels/models/flow_shop/positional_flow_shop.hpp"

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

// The least normal time that any job needs on the machines from `first` to before `end`.
double least_trip(const Shop& shop, int first, int end) {
  std::vector<double> trips(shop.jobs());
  for (int k = first; k < end; ++k)
    std::ranges::transform(trips, shop.times[k], trips.begin(), std::plus{});
  return std::ranges::min(trips);
}

// No path through the grid of jobs and machines is longer.
double longest_path(const Shop& shop) {
  double longest = 0;
  for (const std::vector<double>& row : shop.times)
    longest = std::max(longest, std::ranges::max(row));
  return longest * (shop.jobs() + shop.machines());
}

bool is_classical(const Shop& shop) {
  const auto is_whole = [](const std::vector<double>& row) {
    return std::ranges::all_of(row, [](double time) { return time == std::floor(time); });
  };
  return shop.pace_at(0) == shop.pace_at(shop.jobs() - 1) &&
         std::ranges::all_of(shop.times, is_whole) && longest_path(shop) < 1e9;
}

template <int kJobs, int kMachines>
std::unique_ptr<SearchTree> classical_tree(const Shop& shop) {
  using Model = kernels::ClassicalFlowShop<kJobs, kMachines>;
  const int machines = shop.machines();
  Compiled<Model> compiled;
  Model& model = compiled.model;
  TableStore& store = compiled.store;
  model.jobs = shop.jobs();
  model.machines = machines;
  model.pace = shop.pace_at(0);
  model.fits_short = longest_path(shop) < INT16_MAX;
  const auto time = [&](int k, int job) {
    return job < shop.jobs() ? static_cast<int>(shop.times[k][job]) : 0;
  };
  model.times = store.tabulate(shop.jobs() * machines,
                               [&](int i) { return time(i % machines, i / machines); });
  model.wide_rows =
      store.tabulate(machines * kJobs, [&](int i) { return time(i / kJobs, i % kJobs); });
  model.short_rows = store.tabulate(machines * kJobs, [&](int i) {
    return static_cast<std::int16_t>(time(i / kJobs, i % kJobs));
  });
  model.at_root = store.tabulate(machines, [&](int k) {
    return typename Model::Machine{static_cast<int>(least_trip(shop, 0, k)),
                                   static_cast<int>(least_trip(shop, k + 1, machines)),
                                   static_cast<int>(shop.total_times[k])};
  });
  compiled.link();
  return make_search_tree<Order::kDepthFirstInPasses>(
      std::move(compiled), decode_both_ends, {.with_vectors = kernels::expand_with_vectors});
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
std::unique_ptr<SearchTree> positional_tree(const Shop& shop) {
  using Model = kernels::PositionalFlowShop<kMachines>;
  const int machines = shop.machines();
  Compiled<Model> compiled;
  Model& model = compiled.model;
  TableStore& store = compiled.store;
  model.jobs = shop.jobs();
  model.machines = machines;
  model.times = store.tabulate(shop.jobs() * machines,
                               [&](int i) { return shop.times[i % machines][i / machines]; });
  model.paces = store.tabulate(shop.jobs(), [&](int position) { return shop.pace_at(position); });
  model.at_root = store.tabulate(machines, [&](int k) {
    return
        typename Model::Machine{least_trip(shop, 0, k) * shop.pace_at(0),
                                least_trip(shop, k + 1, machines) * shop.pace_at(shop.jobs() - 1)};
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
  compiled.link();
  return make_search_tree<Order::kDepthFirst>(std::move(compiled), decode_both_ends);
}

}  // namespace

std::unique_ptr<SearchTree> make_two_ended_tree(const Shop& shop) {
  require_at_most("bnb", "machines", shop.machines(), kernels::kMostMachines);
  if (is_classical(shop)) {
    require_at_most("bnb", "jobs", shop.jobs(), 512);
    return shop.jobs() <= 64 && shop.machines() <= 20 ? classical_tree<64, 20>(shop)
                                                      : classical_tree<512, 60>(shop);
  }
  require_at_most("bnb", "jobs with learning or fractional times", shop.jobs(),
                  kernels::kMostJobsInSet);
  return shop.machines() <= kernels::kFewMachines ? positional_tree<kernels::kFewMachines>(shop)
                                                  : positional_tree<kernels::kMostMachines>(shop);
}

}  // namespace wright::flow_shop
