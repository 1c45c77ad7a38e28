#include <thrust/copy.h>
#include <thrust/execution_policy.h>
#include <thrust/sequence.h>
#include <thrust/sort.h>
#include <thrust/tabulate.h>
#include <thrust/transform.h>

#include "kernels/cuda/frontier_base.cuh"

namespace wright::kernels::cuda {
namespace {

constexpr int kStageBits = 20;

struct Headers {
  const std::byte* nodes;
  std::size_t node_bytes;

  __device__ const NodeHeader& operator[](std::size_t i) const {
    return header_at(nodes + i * node_bytes);
  }
};

struct LinkOf {
  Headers headers;
  __device__ Link operator()(std::size_t i) const { return headers[i].link; }
};

struct KeyByStageAndBound {
  Headers headers;
  __device__ std::uint64_t operator()(std::size_t i) const {
    return static_cast<std::uint64_t>(headers[i].stage) << (64 - kStageBits) |
           ordered_bits(headers[i].bound) >> kStageBits;
  }
};

struct KeyBestLast {
  Headers headers;
  __device__ std::uint64_t operator()(std::size_t i) const {
    return ~ordered_bits(headers[i].bound);
  }
};

// A thread for each word, so that neighbouring threads touch neighbouring memory.
struct GatheredWord {
  const std::uint64_t* nodes;
  std::size_t words_per_node;
  const unsigned* order;
  __device__ std::uint64_t operator()(std::size_t i) const {
    return nodes[order[i / words_per_node] * words_per_node + i % words_per_node];
  }
};

struct MarkGroupStart {
  Headers headers;
  __device__ bool operator()(std::size_t i) const {
    return i == 0 || headers[i - 1].stage != headers[i].stage;
  }
};

struct StartOfGroup {
  Headers headers;
  __device__ GroupStart operator()(unsigned i) const {
    return {headers[i].bound, headers[i].stage, i};
  }
};

struct IsMarked {
  __device__ bool operator()(bool mark) const { return mark; }
};

auto on_device(ArenaAllocator& temporaries) { return thrust::cuda::par_nosync(temporaries); }

// Returns how many of the values it kept.
unsigned keep_marked(ArenaAllocator& temporaries, const unsigned* values, const bool* marks,
                     unsigned count, unsigned* out) {
  const auto kept = static_cast<std::size_t>(
      thrust::copy_if(on_device(temporaries), values, values + count, marks, out, IsMarked{}) -
      out);
  if (kept > count) throw std::runtime_error("it reported more nodes than it was given");
  return kept;
}

}  // namespace

GpuFrontierBase::GpuFrontierBase(std::size_t node_bytes, MemoryLimit limit)
    : node_bytes_(node_bytes), budget_(limit.on_gpu(free_memory())), arena_(budget_) {}

void GpuFrontierBase::sort_keys(unsigned count) {
  unsigned* order = order_.at_least(count);
  thrust::sequence(on_device(temporaries_), order, order + count);
  if (count > 1)
    thrust::stable_sort_by_key(on_device(temporaries_), keys_.get(), keys_.get() + count, order);
}

void GpuFrontierBase::gather(const std::byte* nodes, const unsigned* order, unsigned count,
                             std::byte* out) {
  auto* words = reinterpret_cast<std::uint64_t*>(out);
  thrust::tabulate(
      on_device(temporaries_), words, words + count * node_bytes_ / 8,
      GatheredWord{reinterpret_cast<const std::uint64_t*>(nodes), node_bytes_ / 8, order});
}

void GpuFrontierBase::rearrange(std::byte* nodes, const unsigned* order, unsigned count) {
  if (count == 0) return;
  gather(nodes, order, count, moved_.at_least(count * node_bytes_));
  copy_bytes(nodes, moved_.get(), count * node_bytes_);
}

Expansion GpuFrontierBase::expand(const Parents& parents, double cutoff, Link* parent_links) {
  thrust::tabulate(on_device(temporaries_), parent_links, parent_links + parents.count,
                   LinkOf{{parents.nodes, node_bytes_}});
  zero_bytes(counters_.at_least(1), sizeof(Counters));
  const std::size_t room = parents.count * most_children(parents.stage);
  bound_children(parents, cutoff, children_.at_least(room * node_bytes_), counters_.get());
  await_kernels();
  const Counters counters = download(counters_.get());
  if (counters.kept > std::min<std::size_t>(room, counters.bounded))
    throw std::runtime_error("it reported more children than it made");
  return {group_by_stage(counters.kept), counters.bounded};
}

std::vector<StageGroup> GpuFrontierBase::group_by_stage(unsigned count) {
  if (count == 0) return {};
  std::uint64_t* keys = keys_.at_least(count);
  thrust::tabulate(on_device(temporaries_), keys, keys + count,
                   KeyByStageAndBound{{children_.get(), node_bytes_}});
  sort_keys(count);
  std::byte* grouped = grouped_.at_least(count * node_bytes_);
  gather(children_.get(), order_.get(), count, grouped);

  const Headers headers{grouped, node_bytes_};
  bool* marks = keep_.at_least(count);
  thrust::tabulate(on_device(temporaries_), marks, marks + count, MarkGroupStart{headers});
  thrust::sequence(on_device(temporaries_), order_.get(), order_.get() + count);
  const unsigned stages =
      keep_marked(temporaries_, order_.get(), marks, count, chosen_.at_least(count));
  thrust::transform(on_device(temporaries_), chosen_.get(), chosen_.get() + stages,
                    group_starts_.at_least(stages), StartOfGroup{headers});
  const std::vector<GroupStart> starts = download(group_starts_.get(), stages);

  std::vector<StageGroup> groups;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const unsigned end = i + 1 < starts.size() ? starts[i + 1].index : count;
    if (starts[i].index >= end || (i == 0 && starts[i].index != 0))
      throw std::runtime_error("it reported children out of order");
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
  mark_survivors(nodes, count, keys_.get(), order_.get(), cutoff, keep_.at_least(count));
  const unsigned kept =
      keep_marked(temporaries_, order_.get(), keep_.get(), count, chosen_.at_least(count));
  rearrange(nodes, chosen_.get(), kept);
  return kept;
}

void GpuFrontierBase::sort_best_last(std::byte* nodes, std::size_t node_count) {
  const auto count = static_cast<unsigned>(node_count);
  if (count < 2) return;
  std::uint64_t* keys = keys_.at_least(count);
  thrust::tabulate(on_device(temporaries_), keys, keys + count, KeyBestLast{{nodes, node_bytes_}});
  sort_keys(count);
  rearrange(nodes, order_.get(), count);
}

}  // namespace wright::kernels::cuda
