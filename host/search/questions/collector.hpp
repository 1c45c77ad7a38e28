// The findings of one process, which its threads and GPUs add to. It holds the run's cutoff.
#pragma once

#include "host/problem/enumeration.hpp"
#include "host/problem/run.hpp"
#include "host/search/questions/findings.hpp"

namespace wright {

// What enumeration makes of one range of ranks.
struct ScannedRange {
  kernels::Scan scan;
  Findings findings = {};
};
// It owns all that it needs, because a GPU's job may outlast the search.
using RangeScan = std::function<ScannedRange(const Enumeration&, kernels::Scanner&, RankRange)>;

class Collector {
 public:
  // One walk through the solutions.
  struct Pass {
    double optimum = -kernels::kInfinity;  // if it has been proved
    double ceiling = kernels::kInfinity;   // it takes the solutions below this
  };

  // In a team it also keeps what the other processes have not heard yet.
  Collector(Question question, Run& run, bool is_in_team)
      : question_(std::move(question)), run_(run), is_in_team_(is_in_team) {}

  const Question& question() const { return question_; }
  const Pass& pass() const { return pass_; }
  // Only while no search is at work.
  void begin(Pass);
  const Findings& findings() const { return findings_; }

  // Any thread may call these.
  void add(const Findings&);
  RangeScan range_scan() const;
  // Calls `read` if the kept solutions may have changed since `seen`, which it updates.
  void if_changed(std::uint64_t& seen, const std::function<void(const Findings&)>& read) const;

  // As bytes, for the team and for checkpoints.
  std::string take_news();
  void hear(const std::string& news);
  std::string save() const;
  void restore(const std::string& saved);

 private:
  void merge(const Findings&);

  Question question_;
  Run& run_;
  bool is_in_team_;
  Pass pass_;
  mutable std::mutex mutex_;
  Findings findings_;
  Findings news_;
  std::atomic<std::uint64_t> version_ = 1;
};

}  // namespace wright
