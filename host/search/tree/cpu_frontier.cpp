// The frontier on CPU threads.
#include <sys/mman.h>

#include <cstring>
#include <numeric>

#include "host/problem/threads.hpp"
#include "host/search/tree/explorer.hpp"
#include "host/search/tree/frontier.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright {
namespace {

using kernels::header_at;

class CpuOps final : public kernels::FrontierOps {
 public:
  CpuOps(const SearchTree& tree, const Run& run)
      : tree_(tree),
        node_bytes_(tree.node_bytes()),
        threads_(run.threads()),
        limit_{run.options().memory_limit, run.seat().count},
        nurseries_(threads_) {}

  std::size_t budget() const override { return limit_.within(memory_bytes() / 4, memory_bytes()); }
  std::size_t largest_expansion() const override { return std::size_t{1} << 19; }

  kernels::NodeMemory allocate(std::size_t bytes) override {
    constexpr std::size_t kHugePage = std::size_t{2} << 20;
    const bool huge = bytes >= 2 * kHugePage;
    void* memory = nullptr;
    if (posix_memalign(&memory, huge ? kHugePage : 16, bytes) != 0) throw std::bad_alloc();
    // Huge pages are quicker to touch first, and to give back when a limit strikes.
    if (huge) madvise(memory, bytes, MADV_HUGEPAGE);
    return {static_cast<std::byte*>(memory), {this}};
  }

  void release(std::byte* memory) override { std::free(memory); }

  void copy(void* to, const void* from, std::size_t bytes) override {
    std::memcpy(to, from, bytes);
  }

  kernels::Expansion expand(const kernels::Parents& parents, double cutoff,
                            kernels::Link* parent_links) override {
    const std::size_t most_children = tree_.most_children(parents.stage);
    for (Nursery& nursery : nurseries_) nursery.used = nursery.bounded = 0;
    in_batches(parents.count, kBatchNodes / most_children + 1, [&](std::size_t i, int worker) {
      const std::byte* parent = parents.nodes + i * node_bytes_;
      parent_links[i] = header_at(parent).link;
      if (header_at(parent).bound >= cutoff) return;
      Nursery& nursery = nurseries_[worker];
      const std::size_t needed = nursery.used + most_children * node_bytes_;
      if (nursery.nodes.size() < needed) nursery.nodes.resize(needed);
      const kernels::ChildCount counts = tree_.expand(parent, cutoff, &nursery.nodes[nursery.used]);
      nursery.bounded += counts.bounded;
      for (int child = 0; child < counts.kept; ++child, nursery.used += node_bytes_) {
        kernels::Link& link = header_at(&nursery.nodes[nursery.used]).link;
        link = {parents.stage, static_cast<std::uint32_t>(parents.first_index + i), link.choice};
      }
    });
    return group_by_stage(parents.stage + 1);
  }

  std::size_t merge(std::byte* nodes, std::size_t count, double cutoff) override {
    ranked_.resize(count);
    in_batches(count, kBatchNodes, [&](std::size_t i, int /*worker*/) {
      ranked_[i] = {tree_.merge_rank(nodes + i * node_bytes_), static_cast<std::uint32_t>(i)};
    });
    const std::vector<std::size_t> starts = partition_ranked(count < 4 * kBatchNodes ? 0 : 8);
    for_each_index(threads_, starts.size() - 1, [&](std::size_t part, int /*worker*/) {
      const std::span rivals(partitioned_.data() + starts[part],
                             partitioned_.data() + starts[part + 1]);
      std::ranges::sort(rivals);
      condemn_dominated(nodes, rivals, cutoff);
    });
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (header_at(nodes + i * node_bytes_).bound >= cutoff) continue;
      if (kept != i) std::memcpy(nodes + kept * node_bytes_, nodes + i * node_bytes_, node_bytes_);
      ++kept;
    }
    return kept;
  }

  void sort_best_last(std::byte* nodes, std::size_t count) override {
    ranked_.resize(count);
    for (std::uint32_t i = 0; i < count; ++i)
      ranked_[i] = {~kernels::ordered_bits(header_at(nodes + i * node_bytes_).bound), i};
    std::ranges::sort(ranked_);
    const std::vector<std::byte> before(nodes, nodes + count * node_bytes_);
    for (std::size_t i = 0; i < count; ++i)
      std::memcpy(nodes + i * node_bytes_, &before[ranked_[i].second * node_bytes_], node_bytes_);
  }

 private:
  using Ranked = std::pair<std::uint64_t, std::uint32_t>;  // a key and a node's index
  static constexpr std::size_t kBatchNodes = 1024;
  static constexpr std::size_t kRivalsCompared = 64;

  struct alignas(128) Nursery {
    std::vector<std::byte> nodes;
    std::size_t used = 0;
    std::uint64_t bounded = 0;
  };

  template <class Work>
  void in_batches(std::size_t count, std::size_t batch, Work work) const {
    for_each_index(count < 4 * batch ? 1 : threads_, (count + batch - 1) / batch,
                   [&](std::size_t index, int worker) {
                     for (std::size_t i = index * batch; i < std::min(count, (index + 1) * batch);
                          ++i)
                       work(i, worker);
                   });
  }

  template <class Visit>
  void for_each_child(Visit visit) const {
    for (const Nursery& nursery : nurseries_)
      for (std::size_t at = 0; at < nursery.used; at += node_bytes_) visit(&nursery.nodes[at]);
  }

  kernels::Expansion group_by_stage(int first_stage) {
    struct Tally {
      std::size_t count = 0;
      double least_bound = kernels::kInfinity;
      std::byte* next = nullptr;
    };
    std::vector<Tally> tallies;
    std::size_t total = 0;
    for_each_child([&](const std::byte* child) {
      const std::size_t index = header_at(child).stage - first_stage;
      if (index >= tallies.size()) tallies.resize(index + 1);
      ++tallies[index].count;
      tallies[index].least_bound = std::min(tallies[index].least_bound, header_at(child).bound);
      total += node_bytes_;
    });
    if (grouped_.size() < total) grouped_.resize(total);
    kernels::Expansion expansion;
    std::byte* next = grouped_.data();
    for (int stage = first_stage; Tally& tally : tallies) {
      if (tally.count > 0)
        expansion.groups.push_back({stage, next, tally.count, tally.least_bound});
      tally.next = next;
      next += tally.count * node_bytes_;
      ++stage;
    }
    for_each_child([&](const std::byte* child) {
      std::byte*& place = tallies[header_at(child).stage - first_stage].next;
      std::memcpy(place, child, node_bytes_);
      place += node_bytes_;
    });
    for (const Nursery& nursery : nurseries_) expansion.bounded += nursery.bounded;
    return expansion;
  }

  // By the keys' first bits, so that threads can sort the parts. Returns where each starts.
  std::vector<std::size_t> partition_ranked(int bits) {
    const auto part_of = [&](const Ranked& entry) { return (entry.first >> 32) >> (32 - bits); };
    std::vector<std::size_t> starts((std::size_t{1} << bits) + 1);
    for (const Ranked& entry : ranked_) ++starts[part_of(entry) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::size_t> next = starts;
    partitioned_.resize(ranked_.size());
    for (const Ranked& entry : ranked_) partitioned_[next[part_of(entry)]++] = entry;
    return starts;
  }

  // Gives the losers an infinite bound. The latest survivors are the nearest in merge order.
  void condemn_dominated(std::byte* nodes, std::span<const Ranked> sorted, double cutoff) const {
    std::vector<const std::byte*> survivors;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      if (i + 8 < sorted.size()) __builtin_prefetch(nodes + sorted[i + 8].second * node_bytes_);
      if (i > 0 && !kernels::are_rivals(sorted[i - 1].first, sorted[i].first)) survivors.clear();
      std::byte* node = nodes + sorted[i].second * node_bytes_;
      if (header_at(node).bound >= cutoff) continue;
      const auto beats_it = [&](const std::byte* rival) { return tree_.dominates(rival, node); };
      const auto recent = static_cast<std::ptrdiff_t>(std::min(survivors.size(), kRivalsCompared));
      if (std::any_of(survivors.rbegin(), survivors.rbegin() + recent, beats_it))
        header_at(node).bound = kernels::kInfinity;
      else
        survivors.push_back(node);
    }
  }

  const SearchTree& tree_;
  std::size_t node_bytes_;
  int threads_;
  kernels::MemoryLimit limit_;
  std::vector<Nursery> nurseries_;  // each thread's new children
  std::vector<std::byte> grouped_;
  std::vector<Ranked> ranked_, partitioned_;
};

class CpuFrontier final : public Explorer {
 public:
  CpuFrontier(const SearchTree& tree, Run& run, std::size_t beam_width)
      : tree_(tree), run_(run), ops_(tree, run), frontier_(tree, ops_, beam_width) {}

  void add(const std::vector<OpenNode>& nodes) override {
    frontier_.add(nodes, run_.cutoff());
    offer_solution();
  }

  void advance(const Slice& slice) override {
    while (!frontier_.empty() && frontier_.nodes() < slice.nodes) {
      frontier_.step(run_.cutoff());
      offer_solution();
      if (slice.is_over(run_.seconds()) || run_.stopped()) return;
    }
  }

  std::vector<OpenNode> give_away() override { return frontier_.give_away(run_.cutoff()); }
  std::uint64_t nodes() const override { return frontier_.nodes(); }
  std::size_t open_count() const override { return frontier_.open_count(); }
  double open_bound() const override { return frontier_.open_bound(); }
  void for_each_open(const kernels::NodeVisitor& visit) const override {
    frontier_.for_each_open(visit);
  }

 private:
  void offer_solution() {
    for (const OpenNode& found : frontier_.take_solutions())
      run_.offer(tree_.decode(found.path), found.bound);
  }

  const SearchTree& tree_;
  Run& run_;
  CpuOps ops_;
  Frontier frontier_;
};

}  // namespace

std::unique_ptr<Explorer> make_frontier(const SearchTree& tree, Run& run, std::size_t beam_width) {
  return std::make_unique<CpuFrontier>(tree, run, beam_width);
}

}  // namespace wright
