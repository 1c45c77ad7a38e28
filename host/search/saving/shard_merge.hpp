// Puts the results of a search's shards together.
#pragma once

#include "host/search/questions/findings.hpp"
#include "host/search/saving/work.hpp"

namespace wright {

// What `merge` needs from a shard, beyond its result.
struct ShardReport {
  Shard shard;
  std::string search_id;  // the same for all shards of one search
  bool complete;
  double bound;                           // on its own share only
  std::optional<kernels::Scored> winner;  // if its schedule is its enumeration's own
  double fraction_done = 0;               // of its share; branch and bound knows only 0 and 1
};

class ShardMerge {
 public:
  struct Part {
    std::string document;  // as it was read
    Result result;
    ShardReport report;
    std::string instance_id;
    std::optional<Survey> survey = {};  // of a list, a landscape or a front
  };

  // Refuses a part of another search.
  void add(Part);
  // What keeps the shards from a proof; empty if all are there and complete.
  std::string shortfall() const;
  int count() const { return parts_.front().report.shard.count; }
  int complete() const;
  // The mean over all shards. A missing one counts as 0.
  double fraction_done() const;
  // The one with the winning schedule.
  const Part& best() const;
  Result result() const;
  std::optional<Survey> survey() const;

 private:
  std::vector<Part> parts_;
};

}  // namespace wright
