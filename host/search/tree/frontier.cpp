#include "host/search/tree/frontier.hpp"

#include "host/problem/run.hpp"

namespace wright {
namespace {

constexpr std::size_t kFirstChunk = 4096;
constexpr double kStepSeconds = 0.03;

}  // namespace

Frontier::Frontier(const SearchTree& tree, kernels::FrontierOps& ops, std::size_t beam_width,
                   Keep keep)
    : tree_(tree),
      ops_(ops),
      beam_width_(beam_width),
      keep_(keep),
      node_bytes_(tree.node_bytes()),
      // A beam runs while the main search holds its nodes, so they share the limit.
      budget_(ops.budget() / 4 * (beam_width > 0 ? 1 : 3)),
      // A quarter of the budget goes to scratch: four copies of a chunk, with sort keys.
      largest_chunk_(
          std::clamp<std::size_t>(budget_ / 16 / (node_bytes_ + 16), 1, ops.largest_expansion())),
      chunk_(std::min(kFirstChunk, largest_chunk_)),
      store_(ops, node_bytes_, largest_chunk_, tree.merges() && keep == Keep::kBest),
      trail_(ops) {}

void Frontier::add(const std::vector<OpenNode>& nodes, double cutoff) {
  Replay replay(tree_);
  std::vector<kernels::Link> links(1);  // of the nodes along the current path
  std::vector<std::uint32_t> places;    // in the trail, of those that have been parents
  std::map<int, std::vector<kernels::Link>> parents;
  std::map<int, std::vector<std::byte>> by_stage;
  double least_bound = kernels::kInfinity;
  for (const auto& [path, bound] : nodes) {
    const std::size_t shared = replay.follow(path).value();
    links.resize(shared + 1);
    places.resize(std::min(places.size(), shared + 1));
    for (std::size_t depth = shared; depth < path.size(); ++depth) {
      const int stage = kernels::header_at(replay.node(depth)).stage;
      if (places.size() == depth) {
        places.push_back(trail_.next_index(stage) + parents[stage].size());
        parents[stage].push_back(links[depth]);
      }
      links.push_back({stage, places[depth], path[depth]});
    }
    const kernels::NodeHeader header = kernels::header_at(replay.last());
    if (header.stage == tree_.stages()) {
      note_solution({path, header.bound});
      continue;
    }
    std::vector<std::byte>& bytes = by_stage[header.stage];
    bytes.insert(bytes.end(), replay.last(), replay.last() + node_bytes_);
    kernels::header_at(&bytes[bytes.size() - node_bytes_]) = {bound, header.stage, links.back()};
    least_bound = std::min(least_bound, bound);
  }
  for (const auto& [stage, added] : parents)
    ops_.copy(trail_.extend(stage, added.size()), added.data(),
              added.size() * sizeof(kernels::Link));
  for (const auto& [stage, bytes] : by_stage)
    store_.append({stage, bytes.data(), bytes.size() / node_bytes_, least_bound}, cutoff);
}

std::size_t Frontier::open_count() const {
  std::size_t count = 0;
  for_each_block([&](const NodeStore::Block& block) { count += block.count; });
  return count;
}

double Frontier::open_bound() const {
  double least = kernels::kInfinity;
  for_each_block(
      [&](const NodeStore::Block& block) { least = std::min(least, block.least_bound); });
  return least;
}

void Frontier::for_each_open(const kernels::NodeVisitor& visit) const {
  Trail::Reader trail(trail_);
  for_each_block([&](const NodeStore::Block& block) {
    for (const kernels::NodeHeader& header : headers(block.nodes.get(), block.count))
      visit({trail.path_of(header.link), header.bound});
  });
}

std::vector<OpenNode> Frontier::give_away(double cutoff) {
  constexpr std::size_t kMostGiven = 20'000;
  if (open_count() < 2) return {};
  const int stage = store_.stages().begin()->first;
  const NodeStore::Block& block = store_.prepare(stage, cutoff, false);
  const std::size_t count = std::min({(block.count + 1) / 2, open_count() / 2, kMostGiven});
  Trail::Reader trail(trail_);
  std::vector<OpenNode> given;
  for (const kernels::NodeHeader& header :
       headers(block.nodes.get() + (block.count - count) * node_bytes_, count))
    given.push_back({trail.path_of(header.link), header.bound});
  store_.drop(stage, count);
  return given;
}

std::vector<kernels::NodeHeader> Frontier::headers(const std::byte* nodes,
                                                   std::size_t count) const {
  std::vector<std::byte> bytes(count * node_bytes_);
  if (count > 0) ops_.copy(bytes.data(), nodes, bytes.size());
  std::vector<kernels::NodeHeader> headers(count);
  for (std::size_t i = 0; i < count; ++i) headers[i] = kernels::header_at(&bytes[i * node_bytes_]);
  return headers;
}

// Even if every child is kept, a step takes only a share of the memory left. Once that is
// gone it is one node at a time, which needs no more than the siblings along one path.
std::size_t Frontier::parents_per_step(int stage) const {
  const std::size_t room = budget_ / 4 * 3 - std::min(bytes_used(), budget_ / 4 * 3);
  return std::max<std::size_t>(
      std::min(chunk_, room / node_bytes_ / 8) / tree_.most_children(stage), 1);
}

void Frontier::step(double cutoff) {
  const int deepest = store_.stages().rbegin()->first;
  trail_.forget_from(deepest);
  const bool short_of_memory = bytes_used() > budget_ / 2;
  const int stage = short_of_memory ? deepest : store_.stages().begin()->first;
  const NodeStore::Block& block = store_.prepare(stage, cutoff, short_of_memory || beam_width_ > 0);
  const std::size_t wanted = parents_per_step(stage);
  const std::size_t count =
      std::min({block.count, wanted, beam_width_ > 0 ? beam_width_ - beam_taken_ : wanted});
  if (count == 0) return store_.drop(stage, 0);

  const Stopwatch watch;
  const kernels::Parents parents{&block.nodes[(block.count - count) * node_bytes_], count, stage,
                                 trail_.next_index(stage)};
  const kernels::Expansion expansion = ops_.expand(parents, cutoff, trail_.extend(stage, count));
  const double seconds = watch.seconds();
  if (count == wanted && seconds < kStepSeconds) chunk_ = std::min(2 * chunk_, largest_chunk_);
  if (seconds > 4 * kStepSeconds) chunk_ = std::max<std::size_t>(chunk_ / 2, 1);

  nodes_ += expansion.bounded;
  store_.drop(stage, count);
  beam_taken_ += count;
  if (beam_taken_ == beam_width_) store_.drop_stage(stage);
  if (beam_taken_ == beam_width_ || short_of_memory || !store_.stages().contains(stage))
    beam_taken_ = 0;
  for (const kernels::StageGroup& group : expansion.groups) {
    if (group.stage <= stage || group.stage > tree_.stages())
      throw std::logic_error("a child node is in an impossible stage");
    if (group.stage < tree_.stages()) {
      store_.append(group, cutoff);
      continue;
    }
    std::vector<kernels::NodeHeader> leaves = headers(group.nodes, group.count);
    if (keep_ == Keep::kBest) leaves = {std::ranges::min(leaves, {}, &kernels::NodeHeader::bound)};
    Trail::Reader trail(trail_);
    for (const kernels::NodeHeader& leaf : leaves)
      note_solution({trail.path_of(leaf.link), leaf.bound});
  }
}

void Frontier::note_solution(OpenNode solution) {
  if (keep_ == Keep::kEverySolution || solutions_.empty())
    solutions_.push_back(std::move(solution));
  else if (solution.bound < solutions_.front().bound)
    solutions_.front() = std::move(solution);
}

}  // namespace wright
