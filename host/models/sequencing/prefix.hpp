// The start of a schedule, as the heuristics time it. The plain evaluator has the last word.
#pragma once

#include "host/models/sequencing/compile.hpp"

namespace wright::sequencing {

template <class Machine>
class Prefixes {
 public:
  Prefixes(const Shop& shop, const kernels::Sequencing& model, int count)
      : shop_(shop),
        model_(model),
        heads_(count, {0, model.least_lateness}),
        stations_(static_cast<std::size_t>(count) * model.machines) {}

  // Prefix `to` becomes prefix `from` and the job, which ends at the time returned.
  double append(int from, int position, int job, int to) {
    using namespace kernels;
    Sequencing::JobProgress progress = model_.set_out(job);
    for (int k = 0; k < model_.machines; ++k) {
      Station station = at(from, k);
      double past[kPasts] = {station.work, 1, station.log_work};
      if (model_.timing.pasts != 0) {
        const double total = shop_.total_times[k];
        if (total > 0 && model_.timing.needs(kShareLeft))
          past[kShareLeft] = 1 - station.work / total;
        if (model_.timing.needs(kLogWork)) station.log_work += std::log(shop_.times[k][job]);
        station.work = std::min(station.work + shop_.times[k][job], total);
      }
      model_.operate(k, job, position, past, station.machine, progress);
      at(to, k) = station;
    }
    heads_[to] = {heads_[from].cost + model_.tables[model_.charges][job].at(progress.ready),
                  model_.lateness_after(heads_[from].lateness, job, progress.ready)};
    return progress.ready;
  }

  // It only grows as jobs are appended.
  double objective(int prefix) {
    return model_.total(heads_[prefix].cost, heads_[prefix].lateness, free_at(prefix));
  }
  double free_at(int prefix) { return at(prefix, model_.machines - 1).machine.free_at; }

 private:
  struct Head {
    double cost;
    double lateness;
  };
  struct Station {
    Machine machine;
    double work;
    double log_work;
  };

  Station& at(int prefix, int k) {
    return stations_[static_cast<std::size_t>(prefix) * model_.machines + k];
  }

  const Shop& shop_;
  const kernels::Sequencing& model_;
  std::vector<Head> heads_;
  std::vector<Station> stations_;
};

}  // namespace wright::sequencing
