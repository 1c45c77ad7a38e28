// The shortest-path recursion over (steps left, type of the later batch), and the schedules that
// following it gives.
#include <fmt/core.h>

#include <cmath>

#include "host/models/preprocess_batch/preprocess_batch.hpp"
#include "host/problem/run.hpp"
#include "host/problem/threads.hpp"
#include "kernels/simd/min_plus.hpp"

namespace wright::preprocess_batch {
namespace {

constexpr std::size_t kMostTableEntries = std::size_t{1} << 25;
constexpr std::size_t kBlockEntries = 32'768;  // stays in a core's own cache

class Recursion {
 public:
  Recursion(const Shop& shop, const Catalogue& catalogue, const kernels::PreprocessBatch& model,
            Run& run)
      : shop_(shop),
        catalogue_(catalogue),
        model_(model),
        run_(run),
        columns_(catalogue.ordinary + 1) {}

  // A unit of gap weighs flow × parts left + time. Empty if the run is stopped.
  std::vector<double> tabulate(double flow, double time) const {
    std::vector<double> table(row(shop_.steps() + 1), kernels::kInfinity);
    // A batch is at least one part, so that many rows are independent, and can share their gaps.
    const int height =
        std::clamp(static_cast<int>(kBlockEntries * 2 / columns_), 1, shop_.steps_in_one_part);
    for (int low = shop_.steps_in_one_part; low <= shop_.steps(); low += height) {
      fill_block(table, low, std::min(low + height - 1, shop_.steps()), flow, time);
      if (run_.stopped()) return {};
    }
    return table;
  }

  // Offers the schedule that the table leads to, and returns its lead; infinite if there is none.
  double follow(const std::vector<double>& table, double flow, double time) const {
    Path path;
    auto state = model_.root();
    while (!model_.complete(state)) {
      const auto parent = state;
      double best = kernels::kInfinity;
      path.push_back(0);
      for (int choice = 0; choice < model_.choices(parent); ++choice) {
        kernels::PreprocessBatch::State child{};
        model_.step(parent, {}, choice, child);
        const double value =
            flow * child.cost + time * child.lead +
            (model_.complete(child) ? 0 : table[row(child.steps_left) + child.type]);
        if (value < best) std::tie(best, state, path.back()) = std::tie(value, child, choice);
      }
      if (best == kernels::kInfinity) return best;
    }
    run_.offer(decode(shop_, catalogue_, path), model_.objective(state));
    return state.lead;
  }

 private:
  std::size_t row(int left) const { return left * columns_; }

  void fill_block(std::vector<double>& table, int low, int high, double flow, double time) const {
    const auto widest = static_cast<std::size_t>(catalogue_.menus[high].ordinary);
    std::vector<double> after((high - low + 1) * widest);  // the future, by row and next type
    for (int left = low; left <= high; ++left)
      for (int next = 0; next < catalogue_.menus[left].ordinary; ++next)
        after[(left - low) * widest + next] = table[row(left - catalogue_.types[next].size) + next];

    const int threads = columns_ * widest < 10'000 ? 1 : run_.threads();
    Matrix all_gaps(threads, std::vector<double>(widest));
    for_each_index(threads, columns_, [&](std::size_t column, int worker) {
      const int later = column + 1 == columns_ ? model_.due_date_type : static_cast<int>(column);
      const int top = std::min(high, shop_.steps() - catalogue_.types[later].size);
      if (top < low || (column % 64 == 0 && run_.stopped())) return;
      std::vector<double>& gaps = all_gaps[worker];
      for (int next = 0; next < catalogue_.menus[top].ordinary; ++next)
        gaps[next] = model_.gap(later, next);
      for (int left = low; left <= top; ++left) {
        const auto& menu = catalogue_.menus[left];
        const double weight = flow * left * model_.step_size + time;
        double least = kernels::least_sum(menu.ordinary, weight, gaps.data(),
                                          after.data() + (left - low) * widest);
        for (int i = 0; i < menu.openings; ++i)
          least = std::min(least, weight * model_.gap(later, menu.first_opening + i));
        table[row(left) + column] = least;
      }
    });
  }

  const Shop& shop_;
  const Catalogue& catalogue_;
  const kernels::PreprocessBatch& model_;
  Run& run_;
  std::size_t columns_;
};

}  // namespace

std::optional<Compiled<kernels::PreprocessBatchSearch>> compile_search(const Shop& shop,
                                                                       const Catalogue& catalogue,
                                                                       Run& run) {
  const std::size_t entries = static_cast<std::size_t>(shop.steps() + 1) * (catalogue.ordinary + 1);
  if (entries > kMostTableEntries)
    throw InputError(
        fmt::format("parts {} at step {} needs a table of {} entries (steps times types of batch), "
                    "and at most {} are allowed; use a coarser step",
                    shop.parts, shop.step(), entries, kMostTableEntries));
  Compiled<kernels::PreprocessBatchSearch> compiled;
  auto& [model, store] = compiled;
  fill_tables(shop, catalogue, model, store);
  model.columns = catalogue.ordinary + 1;
  const Recursion recursion(shop, catalogue, model, run);
  std::vector<double> table;
  const auto lead_with = [&](double flow, double time) {
    table = recursion.tabulate(flow, time);
    return table.empty() ? kernels::kInfinity : recursion.follow(table, flow, time);
  };
  const auto keep_table = [&] {
    const kernels::Table<double> kept = store.add(table);
    compiled.link();
    return kept;
  };

  const double unhurried = lead_with(1, 0);
  model.least_cost = keep_table();
  model.due_date_binds = unhurried > model.latest_lead && unhurried < kernels::kInfinity;
  if (model.due_date_binds) {
    const bool can_be_punctual = lead_with(0, 1) <= model.latest_lead;
    model.least_lead = keep_table();
    model.least_priced = model.least_cost;
    // The price of time at which the best schedule is just punctual gives the best bound.
    double low = shop.parts / 64.0;
    double high = shop.parts * 64.0;
    for (int round = 0; round < 8 && can_be_punctual; ++round) {
      model.time_price = std::sqrt(low * high);
      (lead_with(1, model.time_price) > model.latest_lead ? low : high) = model.time_price;
    }
    if (can_be_punctual) model.least_priced = keep_table();
  }
  if (run.stopped()) return std::nullopt;
  return compiled;
}

}  // namespace wright::preprocess_batch
