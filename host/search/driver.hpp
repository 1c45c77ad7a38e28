// Drives a search to its end, slice by slice. Between slices the team meets: it shares schedules
// and bounds, moves work to idle ranks, begins the next pass and saves the checkpoint. Every rank
// decides from the same reports, so all decide alike.
#pragma once

#include <set>

#include "host/search/questions/collector.hpp"
#include "host/search/saving/checkpoint.hpp"
#include "host/search/search.hpp"
#include "host/search/tree/tree_split.hpp"
#include "host/search/workers/team.hpp"

namespace wright {

class Driver {
 public:
  // Takes up the checkpoint of the run's options, if there is one. It searches `shard`, which is
  // not the identity's while a shard of a list proves the optimum. `save_requested` may be empty.
  Driver(Run&, Team&, SearchIdentity, Shard shard, std::function<bool()> save_requested);

  // What a look at a search's progress decides.
  struct Verdict {
    int tree = 0;
    double bound = -kernels::kInfinity;
    bool gives_up = false;
  };
  // Every rank calls it as the search's work doubles, and the leader's verdict holds. A process
  // on its own also calls it at the meetings between.
  using Review = std::function<Verdict(const SearchState&, bool has_doubled)>;

  enum class End : std::uint8_t { kFinished, kStopped, kOtherTree, kGivenUp };

  // `run` is the driver's own or that of a relaxation; `search` is null if the run was stopped
  // during its set-up.
  End drive(Run& run, Search* search, const Review& = {});
  // Only before the first pass.
  void follow(ShardPlan plan) {
    state_.is_planned = true;
    state_.tree = plan.tree;
    state_.share = std::move(plan.share);
  }
  void leave_relaxation();
  // From now on the team shares the collector's findings, and checkpoints hold them.
  void collect_in(Collector& collector) { collector_ = &collector; }
  // Drops the pass that has ended. `spent` is all the work so far.
  void begin_anew(const Stats& spent) { state_ = {.spent = spent}; }

  // The same on every rank.
  const SearchState& state() const { return state_; }
  std::optional<Stop> stopped_by() const { return stopped_by_; }
  // Whether the bound is as near the run's objective as a gap above 0 asks.
  bool is_within_gap(const Run& run) const {
    return run.options().gap > 0 && state_.bound >= run.target();
  }
  // In the runs that the checkpoint comes from.
  double earlier_seconds() const { return spent_before_.seconds; }
  // What became of the last GPU that was left out.
  const std::string& gpu_fault() const { return gpu_fault_; }
  const std::string& split_id() const { return split_id_; }
  // Of its share, for an enumeration; else 0.
  double fraction_done() const { return fraction_done_; }

  struct Report {
    Standing standing;
    std::optional<Solution> news;  // a schedule that the others have not had from this rank
    int stop = 0;                  // 1 + the reason, if any
    bool is_set_up = false;
    bool wants_checkpoint = false;
    int threads = 0;
  };

 private:
  std::vector<Report> meet(Run&, Search*);
  std::optional<End> heed(const Verdict&, const Run&);
  void raise_bound(double bound, const Run&);
  void begin_pass(Run&, Search&, const Work& share);
  bool balance(Search&, const std::vector<Report>&);
  void note_gpu_faults(const std::vector<Report>&);
  void share_findings();
  void save(Run&, Search&);
  void report_progress(const Search&, const Work& share, const std::vector<Report>&);

  Run& run_;
  Team& team_;
  SearchIdentity identity_;
  Shard shard_;
  Collector* collector_ = nullptr;
  SearchState state_;
  Stats spent_before_;  // seconds before this run; counts before this call of drive
  std::optional<Stop> stopped_by_;
  std::function<bool()> save_requested_;
  std::set<std::string> faulty_gpus_;
  std::string gpu_fault_;
  std::string split_id_;
  double shared_objective_ = kernels::kInfinity;
  double fraction_done_ = 0;
  double next_checkpoint_ = 0;
  bool last_save_failed_ = false;
};

}  // namespace wright
