// Scores every solution and stores none: threads or GPUs take ranges of ranks from one queue.
#pragma once

#include <deque>

#include "host/problem/enumeration.hpp"
#include "host/search/search.hpp"

namespace wright {

class Exhaustive final : public Search {
 public:
  Exhaustive(std::unique_ptr<Enumeration>, Run&, Lanes);

  Kind kind() const override { return Kind::kEnumeration; }
  Backend backend() const override { return backend_; }
  Share share(Shard) const override;
  void add(const Work& work) override {
    open_.insert(open_.end(), work.ranges.begin(), work.ranges.end());
  }
  Work open_work() const override { return {.ranges = {open_.begin(), open_.end()}}; }
  Work give_away() override;
  void learn(kernels::Scored best) override;
  void advance(double until) override;
  Standing standing() const override;

 private:
  struct Worker {
    std::unique_ptr<kernels::Scanner> scanner;
    Rank piece;  // ranks to take at a time
  };

  void hire_workers(Lanes);
  void work(Worker&, double until);
  RankRange take(Rank most);
  Rank open_ranks() const;

  std::unique_ptr<Enumeration> enumeration_;
  Run& run_;
  Backend backend_ = Backend::kCpu;
  std::vector<Worker> workers_;
  std::mutex mutex_;
  std::deque<RankRange> open_;
  kernels::Scan total_;
};

}  // namespace wright
