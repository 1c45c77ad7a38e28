// The relaxation of prices.hpp for one machine, by recursion backward over position and time.
//
// The table takes each cell at its start, and looks an end up in the cell that holds it. Ends rise
// with starts and costs with ends, so both err low. That needs fine cells; the prices are first
// found on coarse ones, by interpolation, which need not be a bound.
#include "host/models/sequencing/compile.hpp"
#include "host/models/sequencing/prices.hpp"
#include "host/problem/run.hpp"
#include "host/problem/threads.hpp"

namespace wright::sequencing {
namespace {

using kernels::CostToGo;

// Even in the logarithm over five octaves, and even in time below those.
CostToGo grid_for(double horizon, double most_cells) {
  CostToGo grid{.offset = std::max(horizon, 1e-200) / 31, .shift = 52, .cells = 5};
  for (; 2 * grid.cells <= most_cells; grid.cells *= 2) --grid.shift;
  return grid;
}

// The steps of a relaxed schedule. It is held to two things that keep it from mixing very short
// schedules with very long ones, and that no schedule below the ceiling notices.
class Steps {
 public:
  Steps(const kernels::Sequencing& model, double ceiling) : model_(model), ceiling_(ceiling) {
    for (int job = 0; job < model.jobs; ++job) releases_.push_back(model.set_out(job).ready);
    std::ranges::sort(releases_);
  }

  int jobs() const { return model_.jobs; }

  // The i-th job cannot start before i jobs are released.
  double end_of(int job, int position, double free_at) const {
    double past[kernels::kPasts] = {};
    kernels::Sequencing::MachineTime clock{std::max(free_at, releases_[position])};
    kernels::Sequencing::JobProgress progress = model_.set_out(job);
    model_.operate(0, job, position, past, clock, progress);
    return progress.ready;
  }

  // A makespan that alone costs more than the ceiling is fined.
  double cost_of(int job, int position, double end) const {
    constexpr double kFine = 10;
    const double closing = position + 1 == model_.jobs ? model_.shop.per_makespan * end : 0;
    return model_.tables[model_.charges][job].at(end) + closing +
           kFine * std::max(closing - ceiling_, 0.0);
  }

 private:
  const kernels::Sequencing& model_;
  double ceiling_;
  std::vector<double> releases_;
};

class CoarseRecursion {
 public:
  CoarseRecursion(const Steps& steps, const CostToGo& grid, const Run& run)
      : steps_(steps), grid_(grid), future_(steps.jobs() + 1, std::vector<double>(grid.cells)) {
    for (int position = 0; position < steps.jobs(); ++position) {
      if (run.stopped()) throw RunStopped();
      for (int job = 0; job < steps.jobs(); ++job)
        for (int cell = 0; cell < grid.cells; ++cell)
          moves_.push_back(move_of(job, position, grid.start_of(cell)));
    }
  }

  double operator()(const std::vector<double>& prices, std::vector<int>& uses) {
    const int jobs = steps_.jobs();
    for (int position = jobs - 1; position > 0; --position) {
      std::vector<double>& row = future_[position];
      std::ranges::fill(row, kernels::kInfinity);
      const Move* move = &moves_[static_cast<std::size_t>(position) * jobs * grid_.cells];
      for (int job = 0; job < jobs; ++job)
        for (double& least : row)
          least = std::min(least, value_of(*move++, position) - prices[job]);
    }
    double bound = 0;
    double clock = 0;
    for (int position = 0; position < jobs; ++position) {
      std::pair best(kernels::kInfinity, 0);
      for (int job = 0; job < jobs; ++job)
        best =
            std::min(best, {value_of(move_of(job, position, clock), position) - prices[job], job});
      if (position == 0) bound = best.first;
      ++uses[best.second];
      clock = steps_.end_of(best.second, position, clock);
    }
    return bound;
  }

 private:
  struct Move {
    double cost;
    float fraction;
    int cell;
  };

  Move move_of(int job, int position, double clock) const {
    const double end = steps_.end_of(job, position, clock);
    const int cell = std::min(grid_.cell_of(end), grid_.cells - 2);
    const double fraction =
        (end - grid_.start_of(cell)) / (grid_.start_of(cell + 1) - grid_.start_of(cell));
    return {steps_.cost_of(job, position, end), static_cast<float>(std::min(fraction, 1.0)), cell};
  }

  double value_of(const Move& move, int position) const {
    const double* next = &future_[position + 1][move.cell];
    return move.cost + next[0] + move.fraction * (next[1] - next[0]);
  }

  const Steps& steps_;
  CostToGo grid_;
  std::vector<Move> moves_;  // by position, job and cell
  Matrix future_;            // by position and cell
};

}  // namespace

CostToGo make_cost_to_go(const kernels::Sequencing& model, TableStore& store, double horizon,
                         const Run& run) {
  constexpr int kCellsPerTask = 1024;
  const int jobs = model.jobs;
  const double ceiling = run.holds_target() ? run.cutoff() : run.objective();
  const Steps steps(model, ceiling);
  // Small shops are not worth large tables.
  const double worth = std::exp2(jobs / 2.0 + 1);
  CoarseRecursion coarse(steps, grid_for(horizon, std::clamp(worth, 10.0, 320.0)), run);
  const std::vector<double> prices =
      find_prices(jobs, std::ref(coarse), static_cast<int>(std::min(worth, 12.0 * jobs)),
                  run.objective(), 1e-4 * run.objective(), run);
  const int slowness = model.timing.length / 48 + 1;  // of a long formula
  CostToGo cost_to_go = grid_for(horizon, std::min(worth, 5e7 / jobs / jobs / slowness));
  cost_to_go.ceiling = ceiling;
  const int cells = cost_to_go.cells;
  double magnitude = 0;
  for (const double price : prices) magnitude += std::abs(price);
  std::vector<double> costs(static_cast<std::size_t>(jobs + 1) * cells, -1e-14 * jobs * magnitude);
  for (int position = jobs - 1; position >= 0; --position) {
    if (run.stopped()) return {};
    double* row = &costs[static_cast<std::size_t>(position) * cells];
    const auto fill_cell = [&](int cell) {
      double least = kernels::kInfinity;
      for (int job = 0; job < jobs; ++job) {
        const double end = steps.end_of(job, position, cost_to_go.start_of(cell));
        least = std::min(least, steps.cost_of(job, position, end) - prices[job] +
                                    row[cells + cost_to_go.cell_of(end)]);
      }
      row[cell] = least;
    };
    for_each_index(run.threads(), (cells + kCellsPerTask - 1) / kCellsPerTask,
                   [&](std::size_t task, int /*worker*/) {
                     const int first = static_cast<int>(task) * kCellsPerTask;
                     for (int cell = first; cell < std::min(cells, first + kCellsPerTask); ++cell)
                       fill_cell(cell);
                   });
  }
  cost_to_go.costs = store.add(costs);
  cost_to_go.prices = store.add(sums_by_byte(prices));
  return cost_to_go;
}

}  // namespace wright::sequencing
