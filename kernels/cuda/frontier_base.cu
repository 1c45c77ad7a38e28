#include <algorithm>
#include <cub/device/device_radix_sort.cuh>
#include <cub/device/device_select.cuh>

#include "kernels/cuda/frontier_base.cuh"

namespace wright::kernels::cuda {
namespace {

constexpr int kStageBits = 20;

__global__ void count_up(unsigned count, unsigned* indices) {
  if (thread_index() < count) indices[thread_index()] = static_cast<unsigned>(thread_index());
}

__global__ void read_links(const std::byte* nodes, std::size_t node_bytes, unsigned count,
                           Link* links) {
  const std::size_t i = thread_index();
  if (i < count) links[i] = header_at(nodes + i * node_bytes).link;
}

__global__ void key_by_stage_and_bound(const std::byte* nodes, std::size_t node_bytes,
                                       unsigned count, std::uint64_t* keys) {
  const std::size_t i = thread_index();
  if (i >= count) return;
  const NodeHeader& header = header_at(nodes + i * node_bytes);
  keys[i] = static_cast<std::uint64_t>(header.stage) << (64 - kStageBits) |
            ordered_bits(header.bound) >> kStageBits;
}

__global__ void key_best_last(const std::byte* nodes, std::size_t node_bytes, unsigned count,
                              std::uint64_t* keys) {
  const std::size_t i = thread_index();
  if (i < count) keys[i] = ~ordered_bits(header_at(nodes + i * node_bytes).bound);
}

// A thread for each word, so that neighbouring threads touch neighbouring memory.
__global__ void gather_words(const std::uint64_t* nodes, std::size_t words_per_node,
                             const unsigned* order, unsigned count, std::uint64_t* out) {
  const std::size_t i = thread_index();
  if (i < count * words_per_node)
    out[i] = nodes[order[i / words_per_node] * words_per_node + i % words_per_node];
}

__global__ void find_group_starts(const std::byte* nodes, std::size_t node_bytes, unsigned count,
                                  GroupStart* starts, Counters* counters) {
  const std::size_t i = thread_index();
  if (i >= count) return;
  const NodeHeader& header = header_at(nodes + i * node_bytes);
  if (i == 0 || header_at(nodes + (i - 1) * node_bytes).stage != header.stage)
    starts[atomicAdd(&counters->groups, 1)] = {header.bound, header.stage,
                                               static_cast<unsigned>(i)};
}

// CUB's algorithms are called twice: once to ask for storage, and once to run.
template <class Algorithm>
void run_cub(Scratch<std::byte>& storage, const char* action, Algorithm algorithm) {
  std::size_t bytes = 0;
  check(algorithm(nullptr, bytes), action);
  check(algorithm(storage.at_least(bytes + 1), bytes), action);
}

}  // namespace

MemoryShare GpuFrontierBase::memory() const {
  std::size_t available = 0;
  std::size_t total = 0;
  check(cudaMemGetInfo(&available, &total), "query free memory");
  return {available / 4 * 3, available / 8 * 7};
}

void GpuFrontierBase::sort_keys(unsigned count) {
  launch(count_up, count, count, indices_.at_least(count));
  run_cub(cub_storage_, "sort nodes", [&](void* storage, std::size_t& bytes) {
    return cub::DeviceRadixSort::SortPairs(storage, bytes, keys_.get(),
                                           sorted_keys_.at_least(count), indices_.get(),
                                           order_.at_least(count), count);
  });
}

void GpuFrontierBase::gather(const std::byte* nodes, const unsigned* order, unsigned count,
                             std::byte* out) const {
  launch(gather_words, count * node_bytes_ / 8, reinterpret_cast<const std::uint64_t*>(nodes),
         node_bytes_ / 8, order, count, reinterpret_cast<std::uint64_t*>(out));
}

void GpuFrontierBase::rearrange(std::byte* nodes, const unsigned* order, unsigned count) {
  if (count == 0) return;
  gather(nodes, order, count, moved_.at_least(count * node_bytes_));
  copy_bytes(nodes, moved_.get(), count * node_bytes_);
}

Expansion GpuFrontierBase::expand(const Parents& parents, double cutoff, Link* parent_links) {
  const auto count = static_cast<unsigned>(parents.count);
  launch(read_links, count, parents.nodes, node_bytes_, count, links_.at_least(count));
  copy_bytes(parent_links, links_.get(), count * sizeof(Link));
  check(cudaMemset(counters_.at_least(1), 0, sizeof(Counters)), "clear the counters");
  const std::size_t room = parents.count * most_children(parents.stage);
  bound_children(parents, cutoff, children_.at_least(room * node_bytes_), counters_.get());
  const Counters counters = download(counters_.get());
  return {group_by_stage(counters.kept), counters.bounded};
}

std::vector<StageGroup> GpuFrontierBase::group_by_stage(unsigned count) {
  if (count == 0) return {};
  std::byte* grouped = children_.get();
  if (count > 1) {
    launch(key_by_stage_and_bound, count, children_.get(), node_bytes_, count,
           keys_.at_least(count));
    sort_keys(count);
    grouped = grouped_.at_least(count * node_bytes_);
    gather(children_.get(), order_.get(), count, grouped);
  }
  launch(find_group_starts, count, grouped, node_bytes_, count,
         group_starts_.at_least(std::min(count, 1U << kStageBits)), counters_.get());
  std::vector<GroupStart> starts(download(counters_.get()).groups);
  copy_bytes(starts.data(), group_starts_.get(), starts.size() * sizeof(GroupStart));
  std::ranges::sort(starts, {}, &GroupStart::index);

  std::vector<StageGroup> groups;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const unsigned end = i + 1 < starts.size() ? starts[i + 1].index : count;
    // The key drops the bound's last bits, so the first of a group is the least only up to them.
    const double slack = 0x1p-31 * std::abs(starts[i].bound);
    groups.push_back({starts[i].stage, grouped + starts[i].index * node_bytes_,
                      end - starts[i].index, starts[i].bound - slack});
  }
  return groups;
}

std::size_t GpuFrontierBase::merge(std::byte* nodes, std::size_t node_count, double cutoff) {
  const auto count = static_cast<unsigned>(node_count);
  if (count < 2) return count;
  rank_for_merging(nodes, count, keys_.at_least(count));
  sort_keys(count);
  mark_survivors(nodes, count, sorted_keys_.get(), order_.get(), cutoff, keep_.at_least(count));
  unsigned* survivors = &counters_.at_least(1)->kept;
  run_cub(cub_storage_, "compact nodes", [&](void* storage, std::size_t& bytes) {
    return cub::DeviceSelect::Flagged(storage, bytes, order_.get(), keep_.get(), indices_.get(),
                                      survivors, count);
  });
  const unsigned kept = download(survivors);
  rearrange(nodes, indices_.get(), kept);
  return kept;
}

void GpuFrontierBase::sort_best_last(std::byte* nodes, std::size_t node_count) {
  const auto count = static_cast<unsigned>(node_count);
  if (count < 2) return;
  launch(key_best_last, count, nodes, node_bytes_, count, keys_.at_least(count));
  sort_keys(count);
  rearrange(nodes, order_.get(), count);
}

}  // namespace wright::kernels::cuda
