#include "host/search/tree/explorer.hpp"

namespace wright {

std::unique_ptr<Explorer> make_cpu_explorer(const SearchTree& tree, Run& run) {
  if (tree.order() != Order::kStageByStage) return make_depth_first(tree, run);
  return make_frontier(tree, run);
}

void explore_to_the_end(const SearchTree& tree, Run& run) {
  const auto finish = [](const std::unique_ptr<Explorer>& explorer) {
    explorer->add({{{}, -kernels::kInfinity}});
    explorer->advance({kernels::kInfinity, UINT64_MAX});
  };
  constexpr std::size_t kBeamWidth = 4;
  if (tree.order() == Order::kStageByStage) finish(make_frontier(tree, run, kBeamWidth));
  finish(make_cpu_explorer(tree, run));
}

}  // namespace wright
