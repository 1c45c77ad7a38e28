// Steers a search that expands nodes in bulk, on a CPU or a GPU. It finishes one stage before the
// next, so that equal states meet and merge; when memory runs short it goes deepest-first instead.
#include "host/search/tree/explorer.hpp"
#include "host/search/tree/node_store.hpp"
#include "host/search/tree/trail.hpp"

namespace wright {
namespace {

// A beam runs while the main search holds its nodes, so they share the limit.
std::size_t budget_for(const Run& run, kernels::MemoryShare memory, bool is_beam) {
  const std::size_t limit = run.options().memory_limit;
  const std::size_t whole =
      limit == 0 ? memory.safe / run.seat().count : std::min(limit, memory.most);
  return is_beam ? whole / 4 : whole / 4 * 3;
}

class Frontier final : public Explorer {
 public:
  Frontier(const SearchTree& tree, std::unique_ptr<kernels::FrontierOps> ops, Run& run,
           std::size_t beam_width)
      : tree_(tree),
        ops_(std::move(ops)),
        run_(run),
        beam_width_(beam_width),
        node_bytes_(tree.node_bytes()),
        budget_(budget_for(run, ops_->memory(), beam_width > 0)),
        // A quarter of the budget goes to scratch: four copies of a chunk, with sort keys.
        largest_chunk_(std::clamp<std::size_t>(budget_ / 16 / (node_bytes_ + 16), 1,
                                               ops_->largest_expansion())),
        chunk_(std::min(kFirstChunk, largest_chunk_)),
        store_(*ops_, node_bytes_, largest_chunk_, tree.merges()) {}

  void add(const std::vector<OpenNode>& nodes) override {
    Replay replay(tree_);
    std::vector<kernels::Link> links(1);  // of the nodes along the current path
    std::vector<std::uint32_t> places;    // in the trail, of those that have been parents
    std::map<int, std::vector<std::byte>> by_stage;
    double least_bound = kernels::kInfinity;
    for (const auto& [path, bound] : nodes) {
      const std::size_t shared = replay.follow(path).value();
      links.resize(shared + 1);
      places.resize(std::min(places.size(), shared + 1));
      for (std::size_t depth = shared; depth < path.size(); ++depth) {
        const int stage = kernels::header_at(replay.node(depth)).stage;
        if (places.size() == depth) {
          places.push_back(trail_.next_index(stage));
          trail_.append(stage, {&links[depth], 1});
        }
        links.push_back({stage, places[depth], path[depth]});
      }
      const kernels::NodeHeader header = kernels::header_at(replay.last());
      if (header.stage == tree_.stages()) {
        run_.offer(tree_.decode(path), header.bound);
        continue;
      }
      std::vector<std::byte>& bytes = by_stage[header.stage];
      bytes.insert(bytes.end(), replay.last(), replay.last() + node_bytes_);
      kernels::header_at(&bytes[bytes.size() - node_bytes_]) = {bound, header.stage, links.back()};
      least_bound = std::min(least_bound, bound);
    }
    for (const auto& [stage, bytes] : by_stage)
      store_.append({stage, bytes.data(), bytes.size() / node_bytes_, least_bound}, run_.cutoff());
  }

  void advance(const Slice& slice) override {
    while (!store_.stages().empty() && nodes_ < slice.nodes) {
      step();
      if (run_.seconds() >= slice.until || run_.stopped()) return;
    }
  }

  std::uint64_t nodes() const override { return nodes_; }

  std::size_t open_count() const override {
    std::size_t count = 0;
    for_each_block([&](const NodeStore::Block& block) { count += block.count; });
    return count;
  }

  double open_bound() const override {
    double least = kernels::kInfinity;
    for_each_block(
        [&](const NodeStore::Block& block) { least = std::min(least, block.least_bound); });
    return least;
  }

  void for_each_open(const std::function<void(const OpenNode&)>& visit) const override {
    for_each_block([&](const NodeStore::Block& block) {
      for (const kernels::NodeHeader& header : headers(block.nodes.get(), block.count))
        visit({trail_.path_of(header.link), header.bound});
    });
  }

  std::vector<OpenNode> give_away() override {
    constexpr std::size_t kMostGiven = 20'000;
    if (open_count() < 2) return {};
    const int stage = store_.stages().begin()->first;
    const NodeStore::Block& block = store_.prepare(stage, run_.cutoff(), false);
    const std::size_t count = std::min((block.count + 1) / 2, kMostGiven);
    std::vector<OpenNode> given;
    for (const kernels::NodeHeader& header :
         headers(block.nodes.get() + (block.count - count) * node_bytes_, count))
      given.push_back({trail_.path_of(header.link), header.bound});
    store_.drop(stage, count);
    return given;
  }

 private:
  static constexpr std::size_t kFirstChunk = 4096;
  static constexpr double kStepSeconds = 0.03;

  template <class Visit>
  void for_each_block(Visit visit) const {
    for (const auto& [stage, blocks] : store_.stages()) std::ranges::for_each(blocks, visit);
  }

  std::vector<kernels::NodeHeader> headers(const std::byte* nodes, std::size_t count) const {
    std::vector<std::byte> bytes(count * node_bytes_);
    if (count > 0) ops_->copy(bytes.data(), nodes, bytes.size());
    std::vector<kernels::NodeHeader> headers(count);
    for (std::size_t i = 0; i < count; ++i)
      headers[i] = kernels::header_at(&bytes[i * node_bytes_]);
    return headers;
  }

  std::size_t bytes_used() const { return store_.bytes() + trail_.bytes(); }

  int next_stage(bool short_of_memory) const {
    const NodeStore::Stages& stages = store_.stages();
    if (short_of_memory) return stages.rbegin()->first;
    // Where merging gains little, any stage that fills a launch will do, and deep ones find
    // schedules.
    if (beam_width_ == 0 && tree_.traits().order != Order::kStageByStage)
      for (auto it = stages.rbegin(); it != stages.rend(); ++it)
        if (it->second.front().count * tree_.most_children(it->first) >= chunk_) return it->first;
    return stages.begin()->first;
  }

  // Even if every child is kept, a step takes only a share of the memory left. Once that is
  // gone it is one node at a time, which needs no more than the siblings along one path.
  std::size_t parents_per_step(int stage) const {
    const std::size_t room = budget_ / 4 * 3 - std::min(bytes_used(), budget_ / 4 * 3);
    return std::max<std::size_t>(
        std::min(chunk_, room / node_bytes_ / 8) / tree_.most_children(stage), 1);
  }

  void step() {
    trail_.forget_from(store_.stages().rbegin()->first);
    const bool short_of_memory = bytes_used() > budget_ / 2;
    const int stage = next_stage(short_of_memory);
    const bool best_first =
        short_of_memory || beam_width_ > 0 || tree_.traits().order != Order::kStageByStage;
    const NodeStore::Block& block = store_.prepare(stage, run_.cutoff(), best_first);
    const std::size_t wanted = parents_per_step(stage);
    const std::size_t count =
        std::min({block.count, wanted, beam_width_ > 0 ? beam_width_ - beam_taken_ : wanted});
    if (count == 0) return store_.drop(stage, 0);

    const double started = run_.seconds();
    links_.resize(count);
    const kernels::Parents parents{&block.nodes[(block.count - count) * node_bytes_], count, stage,
                                   trail_.next_index(stage)};
    const kernels::Expansion expansion = ops_->expand(parents, run_.cutoff(), links_.data());
    const double seconds = run_.seconds() - started;
    if (count == wanted && seconds < kStepSeconds) chunk_ = std::min(2 * chunk_, largest_chunk_);
    if (seconds > 4 * kStepSeconds) chunk_ = std::max<std::size_t>(chunk_ / 2, 1);

    nodes_ += expansion.bounded;
    trail_.append(stage, links_);
    store_.drop(stage, count);
    beam_taken_ += count;
    if (beam_taken_ == beam_width_) store_.drop_stage(stage);
    if (beam_taken_ == beam_width_ || short_of_memory || !store_.stages().contains(stage))
      beam_taken_ = 0;
    for (const kernels::StageGroup& group : expansion.groups) {
      if (group.stage == tree_.stages())
        offer_best(group);
      else
        store_.append(group, run_.cutoff());
    }
  }

  void offer_best(const kernels::StageGroup& solutions) {
    const kernels::NodeHeader best = std::ranges::min(headers(solutions.nodes, solutions.count), {},
                                                      &kernels::NodeHeader::bound);
    run_.offer(tree_.decode(trail_.path_of(best.link)), best.bound);
  }

  const SearchTree& tree_;
  std::unique_ptr<kernels::FrontierOps> ops_;
  Run& run_;
  std::size_t beam_width_;
  std::size_t beam_taken_ = 0;  // from the current stage
  std::size_t node_bytes_;
  std::size_t budget_;
  std::size_t largest_chunk_;
  std::size_t chunk_;  // children per step
  NodeStore store_;
  Trail trail_;
  std::vector<kernels::Link> links_;
  std::uint64_t nodes_ = 0;
};

}  // namespace

std::unique_ptr<Explorer> make_frontier(const SearchTree& tree,
                                        std::unique_ptr<kernels::FrontierOps> ops, Run& run,
                                        std::size_t beam_width) {
  return std::make_unique<Frontier>(tree, std::move(ops), run, beam_width);
}

}  // namespace wright
