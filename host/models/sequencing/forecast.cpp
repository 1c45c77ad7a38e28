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

using kernels::Forecast;

// Even in the logarithm over five octaves, and even in time below those.
Forecast grid_for(double horizon, double most_cells) {
  Forecast grid{
      .costs = {}, .prices = {}, .offset = std::max(horizon, 1e-200) / 31, .shift = 52, .cells = 5};
  for (; 2 * grid.cells <= most_cells; grid.cells *= 2) --grid.shift;
  return grid;
}

double end_of(const kernels::Sequencing& model, int job, int position, double free_at) {
  double past[kernels::kPasts] = {};
  kernels::Sequencing::Clock clock{free_at};
  kernels::Sequencing::Trip trip = model.set_out(job);
  model.operate(0, job, position, past, clock, trip);
  return trip.ready;
}

double cost_of(const kernels::Sequencing& model, int job, int position, double end) {
  return model.tables[model.charges][job].at(end) +
         (position + 1 == model.jobs ? model.shop.per_makespan * end : 0);
}

class CoarseRecursion {
 public:
  CoarseRecursion(const kernels::Sequencing& model, const Forecast& grid)
      : model_(model), grid_(grid), future_(model.jobs + 1, std::vector<double>(grid.cells)) {
    for (int position = 0; position < model.jobs; ++position)
      for (int job = 0; job < model.jobs; ++job)
        for (int cell = 0; cell < grid.cells; ++cell)
          moves_.push_back(move_of(job, position, grid.start_of(cell)));
  }

  double operator()(const std::vector<double>& prices, std::vector<int>& uses) {
    const int jobs = model_.jobs;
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
      clock = end_of(model_, best.second, position, clock);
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
    const double end = end_of(model_, job, position, clock);
    const int cell = std::min(grid_.cell_of(end), grid_.cells - 2);
    const double fraction =
        (end - grid_.start_of(cell)) / (grid_.start_of(cell + 1) - grid_.start_of(cell));
    return {cost_of(model_, job, position, end), static_cast<float>(std::min(fraction, 1.0)), cell};
  }

  double value_of(const Move& move, int position) const {
    const double* next = &future_[position + 1][move.cell];
    return move.cost + next[0] + move.fraction * (next[1] - next[0]);
  }

  const kernels::Sequencing& model_;
  Forecast grid_;
  std::vector<Move> moves_;  // by position, job and cell
  Matrix future_;            // by position and cell
};

}  // namespace

Forecast make_forecast(const kernels::Sequencing& model, TableStore& store, double horizon,
                       const Run& run) {
  constexpr int kCellsPerTask = 1024;
  const int jobs = model.jobs;
  // Small shops are not worth large tables.
  const double worth = std::exp2(jobs / 2.0 + 1);
  CoarseRecursion coarse(model, grid_for(horizon, std::clamp(worth, 10.0, 320.0)));
  const std::vector<double> prices =
      find_prices(jobs, std::ref(coarse), static_cast<int>(std::min(worth, 1000.0)),
                  1e-4 * std::abs(run.objective()), run);
  Forecast forecast = grid_for(horizon, std::min(worth, 5e7 / jobs / jobs));
  const int cells = forecast.cells;
  double magnitude = 0;
  for (const double price : prices) magnitude += std::abs(price);
  std::vector<double> costs(static_cast<std::size_t>(jobs + 1) * cells, -1e-14 * jobs * magnitude);
  for (int position = jobs - 1; position >= 0; --position) {
    if (run.stopped()) return {};
    double* row = &costs[static_cast<std::size_t>(position) * cells];
    for_each_index(run.threads(), (cells + kCellsPerTask - 1) / kCellsPerTask,
                   [&](std::size_t task, int /*worker*/) {
                     for (int cell = static_cast<int>(task) * kCellsPerTask;
                          cell < std::min<int>(cells, (task + 1) * kCellsPerTask); ++cell) {
                       double least = kernels::kInfinity;
                       for (int job = 0; job < jobs; ++job) {
                         const double end = end_of(model, job, position, forecast.start_of(cell));
                         least = std::min(least, cost_of(model, job, position, end) - prices[job] +
                                                     row[cells + forecast.cell_of(end)]);
                       }
                       row[cell] = least;
                     }
                   });
  }
  if (getenv("TRACE"))
    fprintf(stderr, "forecast %f at %f s\n",
            costs[0] + std::accumulate(prices.begin(), prices.end(), 0.0), run.seconds());
  forecast.costs = store.add(costs);
  forecast.prices = store.add(sums_by_byte(prices));
  return forecast;
}

}  // namespace wright::sequencing
