#include "kernels/models/flow_shop/classical_levels.hpp"

#include <span>
#include <utility>

namespace wright::kernels {

std::size_t ClassicalLevels::size() const {
  std::size_t count = root_bound_ ? 1 : 0;
  for (const Level& level : levels_) count += level.untried;
  return count;
}

double ClassicalLevels::least_bound() const {
  if (empty()) return kInfinity;
  if (root_bound_) return *root_bound_;
  std::int16_t least = INT16_MAX;
  for (const Level& level : levels_)
    for (int i = 0; i < level.untried; ++i) least = std::min(least, level.batch->children[i].bound);
  return least * shop_.pace;
}

void ClassicalLevels::for_each(const NodeVisitor& visit) const {
  if (root_bound_) visit({{}, *root_bound_});
  for (int depth = deepest_; depth >= 0; --depth)
    for (int i = 0; i < levels_[depth].untried; ++i)
      visit(open_node(depth, levels_[depth].batch->children[i]));
}

ClassicalLevels::Batch& ClassicalLevels::batch_at(int depth) {
  std::unique_ptr<Batch>& batch = levels_[depth].batch;
  if (!batch) batch = std::make_unique_for_overwrite<Batch>();
  return *batch;
}

void ClassicalLevels::put(const SmallClassicalShop::State& state, Batch& batch, int lane) const {
  for (int k = 0; k < shop_.machines; ++k) {
    batch.front[k][lane] = static_cast<std::int16_t>(state.machine[k].front);
    batch.back[k][lane] = static_cast<std::int16_t>(state.machine[k].back);
    batch.work[k][lane] = static_cast<std::int16_t>(state.machine[k].work);
  }
  for (int word = 0; word < kMostJobs / kJobsPerWord; ++word)
    batch.left[word][lane] = static_cast<std::int16_t>(state.left[0] >> (word * kJobsPerWord));
}

// The nodes become the children of a batch of their parents.
void ClassicalLevels::take(std::deque<OpenNode>& pool, std::size_t most) {
  const std::size_t length = pool.front().path.size();
  deepest_ = std::max(static_cast<int>(length) - 1, 0);
  Batch& batch = batch_at(deepest_);
  base_paths_.clear();
  if (length == 0) {
    root_bound_ = pool.front().bound;
    pool.pop_front();
    base_paths_.emplace_back();
    for (auto& word : batch.left) std::fill_n(word, kBatch, 0);
    return put(shop_.root(), batch, 0);
  }
  for (int lane = 0;
       lane < kBatch && most-- > 0 && !pool.empty() && pool.front().path.size() == length;
       ++lane, pool.pop_front()) {
    Path& path = base_paths_.emplace_back(std::move(pool.front().path));
    const int choice = path.back();
    path.pop_back();
    SmallClassicalShop::State parent = shop_.root();
    for (const int earlier : path)
      shop_.step(SmallClassicalShop::State(parent), {}, earlier, parent);
    put(parent, batch, lane);
    batch.children[levels_[deepest_].untried++] = {
        static_cast<std::int16_t>(shop_.child_ticks(parent, choice)),
        static_cast<std::uint8_t>(lane), static_cast<std::uint8_t>(choice)};
  }
}

std::uint64_t ClassicalLevels::advance(Stretch stretch, double cutoff,
                                       const NodeVisitor& on_solution) {
  const auto limit =
      static_cast<std::int16_t>(std::clamp<double>(std::ceil(cutoff / shop_.pace), 0, INT16_MAX));
  std::uint64_t bounded = 0;
  if (std::exchange(root_bound_, std::nullopt)) {
    levels_[0].untried = expand_nodes(batch_at(0), 1, limit);
    bounded = 2 * std::uint64_t{1} * shop_.jobs;
    find_deepest();
  }
  for (; stretch.steps > 0 && bounded < stretch.nodes && !empty(); --stretch.steps) {
    if (deepest_ + 1 < shop_.jobs) {
      bounded += step(limit);
      continue;
    }
    Level& leaves = levels_.back();
    const Child best = std::ranges::min(
        std::span(leaves.batch->children, std::exchange(leaves.untried, 0)), {}, &Child::bound);
    find_deepest();
    if (best.bound >= limit) continue;
    on_solution(open_node(shop_.jobs - 1, best));
    break;
  }
  return bounded;
}

std::uint64_t ClassicalLevels::step(std::int16_t limit) {
  Level& parents = levels_[deepest_];
  const int depth = ++deepest_;
  Batch& batch = batch_at(depth);
  int count = 0;
  while (parents.untried > 0 && count < kBatch) {
    batch.origins[count] = parents.batch->children[--parents.untried];
    count += batch.origins[count].bound < limit ? 1 : 0;
  }
  make_nodes(*parents.batch, batch, count);
  levels_[depth].untried = expand_nodes(batch, count, limit);
  find_deepest();
  return 2 * std::uint64_t{1} * count * (shop_.jobs - depth);
}

OpenNode ClassicalLevels::open_node(int depth, Child child) const {
  OpenNode node{Path(depth + 1), child.bound * shop_.pace};
  for (; depth > std::ssize(base_paths_[0]); --depth) {
    node.path[depth] = child.choice;
    child = levels_[depth].batch->origins[child.parent];
  }
  node.path[depth] = child.choice;
  std::ranges::copy(base_paths_[child.parent], node.path.begin());
  return node;
}

// The last child of the deepest level stays.
template <class Nodes>
void ClassicalLevels::give_every_other(int depth, Nodes& given) {
  Level& level = levels_[depth];
  int kept = 0;
  for (int i = 0; i < level.untried; ++i) {
    if (i % 2 == (depth == deepest_ ? 1 : 0))
      given.push_back(open_node(depth, level.batch->children[i]));
    else
      level.batch->children[kept++] = level.batch->children[i];
  }
  level.untried = kept;
}

void ClassicalLevels::give_away_shallow(std::deque<OpenNode>& pool) {
  for (int depth = 0; depth <= deepest_; ++depth)
    if (levels_[depth].untried > 0) return give_every_other(depth, pool);
}

void ClassicalLevels::give_away_half(std::vector<OpenNode>& given) {
  for (int depth = deepest_; depth >= 0; --depth) give_every_other(depth, given);
}

void ClassicalLevels::find_deepest() {
  while (deepest_ >= 0 && levels_[deepest_].untried == 0) --deepest_;
}

}  // namespace wright::kernels
