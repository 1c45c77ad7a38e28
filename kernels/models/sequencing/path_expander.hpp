// Makes a node's children on the CPU, with the path bound before the model's own.
#pragma once

#include <memory>

#include "kernels/models/sequencing/path_bound.hpp"
#include "kernels/models/sequencing/sequencer_search.hpp"

namespace wright::kernels {

template <class Search>
class PathExpander {
  using State = Search::State;

 public:
  // With fewer jobs left the model's own bound is nearly exact.
  static constexpr int kFewestJobs = 4;

  // The model's tables must outlive it.
  PathExpander(const Search& model, int root_rounds) : model_(model) {
    std::vector<Node<Search>> children(model.jobs);
    PathBound& paths = describe(model.root(), children.data());
    shares_ = paths.tune(root_rounds);
    // One machine with nothing to wait for and no due dates has a single path.
    const bool has_one_path =
        model.machines == 1 && model.last_release == 0 && model.lightest_tardiness == 0;
    rounds_ = has_one_path ? 1 : 8;
  }

  ChildCount operator()(const Node<Search>& parent, double cutoff, Node<Search>* out) const {
    const int count = model_.choices(parent.state);
    if (count < kFewestJobs || parent.state.cost < kFaultyCost / 2)
      return expand_node(model_, parent, cutoff, out);
    PathBound& paths = describe(parent.state, out);
    ChildCount counts;
    for (int i = 0; i < count; ++i) {
      counts.bounded += paths.children[i].bound < kInfinity ? 1 : 0;
      if (paths.children[i].cost < kFaultyCost / 2) return expand_node(model_, parent, cutoff, out);
    }
    paths.raise(shares_, rounds_,
                model_.is_whole ? ceil(cutoff) - 1 + 1e-4 + 1e-11 * fabs(cutoff) : cutoff);
    for (int i = 0; i < count; ++i) {
      double bound = greater(model_.rounded_up(paths.children[i].bound), parent.header.bound);
      if (bound < cutoff) bound = greater(bound, model_.bound(out[i].state, cutoff));
      if (!(bound < cutoff)) continue;
      Node<Search>& kept = out[counts.kept++];
      if (&kept != &out[i]) kept.state = out[i].state;
      kept.header = {bound, model_.stage(kept.state), {.choice = i}};
    }
    return counts;
  }

 private:
  PathBound& describe(const State& state, Node<Search>* children) const {
    thread_local const auto paths = std::make_unique<PathBound>();
    const int count = model_.choices(state);
    paths->start(count, model_.machines,
                 {model_.lightest_end, model_.lightest_tardiness, model_.shop.per_makespan,
                  model_.last_release > 0});
    JobSet left = state.left;
    for (int i = 0; i < count; ++i, left &= left - 1) {
      PathBound::Child& child = paths->children[i];
      child.job = lowest_bit(left);
      child.charges = &model_.charges_of(child.job);
      const bool exists = model_.step(state, {}, i, children[i].state);
      const State& made = exists ? children[i].state : state;
      child.bound = exists ? -kInfinity : kInfinity;
      child.cost = made.cost + model_.shop.for_lateness(made.lateness);
      for (int k = 0; k < model_.machines; ++k) child.free_at[k] = made.machine[k].free_at;
      for (int position = 1; position < count; ++position) {
        const double* times = model_.least_times_at(model_.jobs - count + position, child.job);
        for (int k = 0; k < model_.machines; ++k) paths->time(position, k, i) = times[k];
      }
    }
    if (model_.paces.intervals > 0) count_work_done(state, *paths);
    return *paths;
  }

  // No more work can stand before a position than if the longest jobs came first.
  void count_work_done(const State& state, PathBound& paths) const {
    const int count = model_.choices(state);
    const Tables& tables = model_.tables;
    for (int k = 0; k < model_.machines; ++k) {
      double sizes[kMostJobsInSet + 1];
      select_times(tables[model_.paces.shortest_first] + k * model_.jobs, model_.jobs, state.left,
                   sizes);
      const double* normal = tables[model_.normal_times] + k * model_.jobs;
      double done = model_.work_in(k, first_bits(model_.jobs) & ~state.left);
      for (int position = 1; position < count; ++position) {
        const double pace = model_.paces.at(tables, k, model_.jobs - count + position,
                                            done += sizes[count - position]);
        for (int i = 0; i < count; ++i)
          paths.time(position, k, i) =
              greater(paths.time(position, k, i), normal[paths.children[i].job] * pace);
      }
    }
  }

  Search model_;
  PathShares shares_;
  int rounds_;
};

}  // namespace wright::kernels
