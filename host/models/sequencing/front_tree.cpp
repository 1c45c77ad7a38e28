#include "host/models/sequencing/front_tree.hpp"

#include "host/models/sequencing/forward_tables.hpp"
#include "host/problem/search_tree_of.hpp"
#include "kernels/models/sequencing/two_objectives.hpp"

namespace wright::sequencing {
namespace {

// Makes a node's children on the CPU. The bound by paths raises their least values.
template <class Search>
class FrontExpander {
  using Model = kernels::TwoObjectives<Search>;
  using Node = kernels::Node<Model>;

 public:
  // For the makespan alone the bound costs more than it saves.
  FrontExpander(const ShopPair& shops, const Model& model) : model_(model) {
    for (int i = 0; i < 2; ++i)
      if (shops[i].objective.only() != kMakespan)
        paths_[i] = path_expander_for(shops[i], model.searches[i]);
  }

  kernels::ChildCount operator()(const Node& parent, double cutoff, Node* out) const {
    kernels::ChildCount counts = kernels::expand_node(model_, parent, cutoff, out);
    for (int i = 0; i < 2; ++i)
      if (paths_[i] && counts.kept > 0) counts.kept = raise(i, parent, std::span(out, counts.kept));
    return counts;
  }

 private:
  // A value of objective i from which a known schedule beats the child.
  double beaten_from(int i, const Node& child) const {
    const double other = kernels::level_of(child.state.least[1 - i]);
    double level = kernels::kInfinity;
    for (const ValuePair& known : std::span(model_.tables[model_.known], model_.known_count))
      if ((i == 0 ? known.second : known.first) <= other)
        level = std::min(level, i == 0 ? known.first : known.second);
    return level + kernels::level_width(level);
  }

  // Returns how many children are left.
  int raise(int i, const Node& parent, std::span<Node> children) const {
    thread_local std::vector<kernels::Node<Search>> alone(kernels::kMostJobsInSet);
    double cutoff = -kernels::kInfinity;
    for (const Node& child : children) cutoff = std::max(cutoff, beaten_from(i, child));
    const int below =
        (*paths_[i])({{parent.state.least[i], 0, {}}, parent.state.by[i]}, cutoff, alone.data())
            .kept;
    int kept = 0;
    for (Node& child : children) {
      const auto same = std::find_if(alone.begin(), alone.begin() + below, [&](const auto& node) {
        return node.header.link.choice == child.header.link.choice;
      });
      if (same == alone.begin() + below) continue;
      child.state.least[i] = std::max(child.state.least[i], same->header.bound);
      child.header.bound = model_.objective(child.state);
      if (child.header.bound < kernels::kInfinity) children[kept++] = child;
    }
    return kept;
  }

  Model model_;
  std::optional<kernels::PathExpander<Search>> paths_[2];
};

template <class Search>
TradeOff::Tree front_tree_for(const ShopPair& shops, const TimeAnalysis& analysis,
                              const FrontPruning& pruning, const Run& run) {
  using Model = kernels::TwoObjectives<Search>;
  Compiled<Model> compiled;
  auto& [model, store] = compiled;
  for (int i = 0; i < 2; ++i) fill_search(shops[i], analysis, model.searches[i], store, run);
  // Jobs that one objective cannot tell apart may differ under the other.
  const auto twins_under = [tables = store.view(), searches = model.searches](int i, int job) {
    return tables[searches[i].predecessors][job];
  };
  model.searches[0].predecessors = model.searches[1].predecessors = store.tabulate(
      shops[0].jobs(), [&](int job) { return twins_under(0, job) & twins_under(1, job); });
  model.known = store.add(pruning.known);
  model.known_count = static_cast<int>(pruning.known.size());
  model.uses_bounds = pruning.uses_bounds;
  model.floors = pruning.floors;
  compiled.link();
  model.share_tables();
  HostKernels<Model> host;
  if (pruning.uses_bounds) host.with_stronger_bound = FrontExpander<Search>(shops, model);
  return {
      make_search_tree<Order::kDepthFirst>(std::move(compiled), decode_forward, std::move(host)),
      [](const std::byte* node) {
        const double* least = kernels::node_at<Model>(node).state.least;
        return ValuePair{least[0], least[1]};
      }};
}

}  // namespace

TradeOff::Tree make_front_tree(const ShopPair& shops, const FrontPruning& pruning, const Run& run) {
  const TimeAnalysis analysis = analyse_for_search(shops[0], run);
  return analysis.needs_general_state
             ? front_tree_for<kernels::GeneralSearch>(shops, analysis, pruning, run)
             : front_tree_for<kernels::PlainSearch>(shops, analysis, pruning, run);
}

}  // namespace wright::sequencing
