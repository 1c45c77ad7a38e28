#include <algorithm>
#include <array>

#include "host/models/flexible_flow_shop/flexible_flow_shop.hpp"
#include "host/models/sequences.hpp"

namespace wright::flexible_flow_shop {
namespace {

using Kernel = kernels::FlexibleFlowShop;

struct Capacity {
  std::string_view of;
  int used;
  int most;
};

std::array<Capacity, 4> capacities(const Shop& shop) {
  return {{{"jobs", shop.jobs(), Kernel::kJobs},
           {"stages", shop.stage_count(), Kernel::kStages},
           {"machines in all", shop.machines(), Kernel::kMachines},
           {"workers", shop.workers(), Kernel::kWorkers}}};
}

void require_capacity(const Shop& shop, std::string_view method) {
  for (const auto& [of, used, most] : capacities(shop)) require_at_most(method, of, used, most);
}

// The orders of the operations that keep each job's stages in order, times their placements.
template <class Count>
Count lists_of(const Shop& shop) {
  Count lists = 1;
  int operations = 0;
  for (int job = 0; job < shop.jobs(); ++job)
    for (int stage = 0; stage < shop.stage_count(); ++stage)
      lists = lists * ++operations / (stage + 1) * shop.stages[stage].machines() * shop.workers();
  return lists;
}

kernels::Table<double> powers(const Shop& shop, const Matrix& exponents, int largest,
                              TableStore& store) {
  std::vector<double> table;
  for (int job = 0; job < shop.jobs(); ++job)
    for (int worker = 0; worker < shop.workers(); ++worker)
      for (int count = 0; count <= largest; ++count)
        table.push_back(std::pow(std::max(count, 1), exponents[worker][job]));
  return store.add(table);
}

void fill(const Shop& shop, Kernel& model, TableStore& store) {
  model.jobs = shop.jobs();
  model.stage_count = shop.stage_count();
  model.workers = shop.workers();
  model.widest_stage = shop.widest_stage();
  model.tardiness_weight = shop.tardiness_weight;
  std::vector<int> first_machine = {0};
  std::vector<double> processing, initial_setup, changeover;
  const auto add_by_worker = [&](std::vector<double>& table, const std::vector<Matrix>& times,
                                 int row) {
    for (int job = 0; job < shop.jobs(); ++job)
      for (const Matrix& of_worker : times) table.push_back(of_worker[row][job]);
  };
  for (const Stage& stage : shop.stages) {
    first_machine.push_back(first_machine.back() + stage.machines());
    for (int machine = 0; machine < stage.machines(); ++machine) {
      std::ranges::copy(stage.processing_times[machine], std::back_inserter(processing));
      add_by_worker(initial_setup, stage.initial_setups, machine);
    }
    for (int from = 0; from < shop.jobs(); ++from)
      add_by_worker(changeover, stage.changeovers, from);
  }
  model.first_machine = store.add(first_machine);
  model.due_dates = store.add(shop.due_dates);
  model.processing = store.add(processing);
  model.initial_setup = store.add(initial_setup);
  model.changeover = store.add(changeover);
  model.learning = powers(shop, shop.learning_exponents, shop.jobs(), store);
  model.forgetting = powers(shop, shop.forgetting_exponents, model.operations(), store);
}

}  // namespace

double count_lists(const Shop& shop) { return lists_of<double>(shop); }

Compiled<Kernel> compile(const Shop& shop) {
  require_capacity(shop, "exhaustive");
  require_at_most("exhaustive", "operations", shop.jobs() * shop.stage_count(),
                  Kernel::kEnumerationDepth);
  // Counting them multiplies by up to the number of operations before it divides.
  if (count_lists(shop) > 0x1p58)
    throw TooLarge(
        "the method exhaustive takes at most 2^58 dispatch lists, and this instance has more");
  Compiled<Kernel> compiled;
  fill(shop, compiled.model, compiled.store);
  compiled.model.all_lists = lists_of<kernels::Rank>(shop);
  compiled.link();
  return compiled;
}

bool fits_search(const Shop& shop) {
  return std::ranges::all_of(capacities(shop), [](const Capacity& c) { return c.used <= c.most; });
}

Compiled<kernels::FlexibleFlowShopSearch> compile_search(const Shop& shop) {
  require_capacity(shop, "bnb");
  Compiled<kernels::FlexibleFlowShopSearch> compiled;
  auto& [model, store] = compiled;
  fill(shop, model, store);
  std::vector<double> after;
  std::vector<std::uint8_t> predecessors;
  for (int stage = 0; stage < shop.stage_count(); ++stage) {
    for (int job = 0; job < shop.jobs(); ++job) {
      after.push_back(0);
      for (int later = stage + 1; later < shop.stage_count(); ++later)
        after.back() += shop.stages[later].least_processing(job);
      for (const Matrix& times : shop.stages[stage].changeovers) {
        const auto cost = [&](int from) {
          return from == job ? kernels::kInfinity : times[from][job];
        };
        std::ranges::copy(sorted_jobs(shop.jobs(), cost), std::back_inserter(predecessors));
      }
    }
  }
  model.processing_after = store.add(after);
  model.cheapest_predecessors = store.add(predecessors);
  compiled.link();
  return compiled;
}

Solution decode(const Shop& shop, const Path& path) {
  Solution solution;
  std::vector<int> stages_done(shop.jobs());
  for (const int choice : path) {
    const int slot = choice / shop.workers();
    const int job = slot / shop.widest_stage();
    solution.operations.push_back(
        {job + 1, ++stages_done[job], slot % shop.widest_stage() + 1, choice % shop.workers() + 1});
  }
  return solution;
}

}  // namespace wright::flexible_flow_shop
