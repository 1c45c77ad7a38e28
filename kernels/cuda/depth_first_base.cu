#include <algorithm>
#include <chrono>
#include <cub/block/block_scan.cuh>
#include <span>
#include <utility>

#include "kernels/cuda/collectives.cuh"
#include "kernels/cuda/depth_first_base.cuh"
#include "kernels/cuda/single_precision.cuh"

namespace wright::kernels::cuda {
namespace {

// For each explorer: what was left, what it shares, and what the host sends.
constexpr int kPoolNodesEach = kMostNodesShared + 2;
constexpr int kListedSolutionsEach = 64;

// Half of the shallowest nodes, which are the largest pieces of work, but never the last node.
__device__ int nodes_to_share(const Untried* stack, StackEnds ends) {
  if (ends.top - ends.bottom < 2) return 0;
  const unsigned depth = stack[ends.bottom].depth();
  const int most = lesser(ends.top - ends.bottom, 2 * kMostNodesShared);
  int siblings = 1;
#pragma unroll 1
  while (siblings < most && stack[ends.bottom + siblings].depth() == depth) ++siblings;
  return (siblings + 1) / 2;
}

__device__ void copy_path(Choice* to, const Choice* from, int length) {
#pragma unroll 1
  for (int i = 0; i < length; ++i) to[i] = from[i];
}

// A thread for each explorer. When the pool runs low, all that can spare nodes refill it.
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    share_work(Explorers all, int number, const Untried* arrivals, int arrival_count) {
  const auto index = static_cast<int>(thread_index());
  Round& round = all.control->rounds[number];
  const int left = all.control->rounds[(number + 2) % 3].pool_left();
  if (index == 0) {
    round.kept = left + arrival_count;
    all.control->rounds[(number + 1) % 3] = {};
  }
#pragma unroll 1
  for (int i = index; i < arrival_count * pool_words(all.stages); i += grid_threads())
    all.pool_node(left)[i] = arrivals[i];

  const StackEnds ends = index < all.count ? all.ends[index] : StackEnds{0, 0};
  const int busy = __syncthreads_count(ends.top > ends.bottom);
  if (busy == 0) return;
  if (threadIdx.x == 0) atomicAdd(&round.busy, busy);
  if (left + arrival_count >= all.count / 2) return;

  using Scan = cub::BlockScan<int, kBlockThreads, cub::BLOCK_SCAN_WARP_SCANS>;
  __shared__ Scan::TempStorage storage;
  __shared__ int block_start;
  const int count = nodes_to_share(all.stack_of(index), ends);
  int before = 0;
  int total = 0;
  Scan(storage).ExclusiveSum(count, before, total);
  if (threadIdx.x == 0) block_start = left + arrival_count + atomicAdd(&round.shared, total);
  __syncthreads();
#pragma unroll 1
  for (int i = 0; i < count; ++i) {
    Untried* node = all.pool_node(block_start + before + i);
    *node = all.stack_of(index)[ends.bottom + i];
    copy_path(path_in_pool(node), all.path_of(index), node->depth() - 1);
  }
  if (count > 0) all.ends[index].bottom = ends.bottom + count;
}

// A thread for each explorer.
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    write_record(Explorers all, int number) {
  const auto index = static_cast<int>(thread_index());
  SliceRecord& record = *all.record;
  const int pool_size = all.control->rounds[number].pool_left();
  if (index == 0) record.pool_size = pool_size;
  const StackEnds ends = index < all.count ? all.ends[index] : StackEnds{0, 0};
  float least = INFINITY;
#pragma unroll 1
  for (int i = ends.bottom; i < ends.top; ++i) least = fminf(least, all.stack_of(index)[i].bound);
#pragma unroll 1
  for (int i = index; i < pool_size; i += grid_threads())
    least = fminf(least, all.pool_node(i)->bound);
  least = block_reduce(least, Least{});
  const int open = block_reduce(ends.top - ends.bottom + (index == 0 ? pool_size : 0), Sum{});
  if (threadIdx.x == 0) {
    atomicMax(&record.bound, key_of(least));
    atomicAdd(&record.open, open);
  }
  if (index >= all.count) return;
  const Solved solved = all.solved[index];
  if (solved.objective != 0 && solved.objective == all.control->incumbent &&
      atomicExch(&record.incumbent_claimed, 1) == 0) {
    record.best = solved;
    copy_path(record.best_path, all.best_path_of(index), solved.depth);
  }
}

// A warp for each explorer.
__global__ void __launch_bounds__(kBlockThreads, kLeastBlocksResident)
    pack_stacks(Explorers all, const int* starts, Untried* out) {
  const unsigned index = thread_index() / kWarpLanes;
  const StackEnds ends = all.ends[index];
  for (int i = ends.bottom + lane_index(); i < ends.top; i += kWarpLanes)
    out[starts[index] + i - ends.bottom] = all.stack_of(index)[i];
}

void require_sense(bool holds) {
  if (!holds) throw std::runtime_error("it reported an impossible state");
}

}  // namespace

std::size_t ExplorerShape::bytes_each() const {
  const std::size_t nodes = stack_capacity + (kPoolNodesEach + 1) * pool_words(stages);
  return (stages + 1) * state_bytes + nodes * sizeof(Untried) + 2 * stages * sizeof(Choice) +
         sizeof(StackEnds) + sizeof(Solved);
}

unsigned ExplorerShape::blocks_within(MemoryLimit limit, unsigned wanted) const {
  return std::clamp<std::size_t>(limit.on_gpu(free_memory()) / kBlockWarps / bytes_each(), 1,
                                 wanted);
}

GpuDepthFirstBase::GpuDepthFirstBase(const ExplorerShape& shape, unsigned blocks)
    : arena_(shape.bytes_each() * blocks * kBlockWarps + (std::size_t{1} << 16)) {
  if (shape.stages > kMostExploredStages) throw std::logic_error("the tree is too deep");
  const std::size_t count = std::size_t{blocks} * kBlockWarps;
  all_ = {.count = static_cast<int>(count),
          .stages = shape.stages,
          .stack_capacity = shape.stack_capacity,
          .control = lend<Control>(1),
          .record = lend<SliceRecord>(1),
          .ends = lend<StackEnds>(count),
          .solved = lend<Solved>(count),
          .stacks = lend<Untried>(count * shape.stack_capacity),
          .paths = lend<Choice>(count * shape.stages),
          .best_paths = lend<Choice>(count * shape.stages),
          .states = lend<std::byte>(count * (shape.stages + 1) * shape.state_bytes),
          .pool = lend<Untried>(count * kPoolNodesEach * pool_words(shape.stages)),
          .list = nullptr,
          .list_capacity = 0};
  arrivals_ = lend<Untried>(count * pool_words(shape.stages));
  clear();
}

void GpuDepthFirstBase::keep_every_solution() {
  all_.list_capacity = all_.count * kListedSolutionsEach;
  all_.list = lend<Untried>(std::size_t{1} * all_.list_capacity * pool_words(all_.stages));
}

void GpuDepthFirstBase::clear() {
  zero_bytes(all_.control, sizeof(Control));
  zero_bytes(all_.ends, all_.count * sizeof(StackEnds));
  zero_bytes(all_.solved, all_.count * sizeof(Solved));
  backlog_.clear();
  backlog_bound_ = kInfinity;
  pool_size_ = 0;
}

void GpuDepthFirstBase::add(const std::vector<OpenNode>& nodes) {
  backlog_.insert(backlog_.end(), nodes.begin(), nodes.end());
  for (const OpenNode& node : nodes) backlog_bound_ = std::min(backlog_bound_, node.bound);
}

// The first of the backlog ends up on top of the pool.
int GpuDepthFirstBase::send_backlog() {
  if (backlog_.empty() || pool_size_ > all_.count) return 0;
  const std::size_t count = std::min<std::size_t>(backlog_.size(), all_.count);
  const std::size_t words = pool_words(all_.stages);
  std::vector<Untried> nodes(count * words);
  for (std::size_t i = count; i-- > 0; backlog_.pop_front()) {
    const auto& [path, bound] = backlog_.front();
    const std::vector<Choice> choices(path.begin(), path.end());
    nodes[i * words] = Untried::of(static_cast<int>(path.size()), path.empty() ? 0 : path.back(),
                                   rounded_down(bound));
    std::ranges::copy(std::as_bytes(std::span(choices)),
                      reinterpret_cast<std::byte*>(&nodes[i * words + 1]));
  }
  if (backlog_.empty()) backlog_bound_ = kInfinity;
  copy_bytes(arrivals_, nodes.data(), nodes.size() * sizeof(Untried));
  return static_cast<int>(count);
}

void GpuDepthFirstBase::begin_round(int arrivals) {
  round_ = (round_ + 1) % 3;
  launch(share_work, {blocks_for(all_.count)}, all_, round_, arrivals_, arrivals);
}

SliceReport GpuDepthFirstBase::advance(double cutoff) {
  const auto started = std::chrono::steady_clock::now();
  zero_bytes(all_.record, sizeof(SliceRecord));
  for (int round = 0; round < rounds_per_slice_; ++round) {
    begin_round(round == 0 ? send_backlog() : 0);
    explore(all_, {round_, steps_per_round_, cutoff});
  }
  launch(write_record, {blocks_for(all_.count)}, all_, round_);
  await_kernels();
  const SliceRecord record = download(all_.record);
  const bool solved = record.incumbent_claimed == 1;
  require_sense(
      (record.open == 0) == (value_of(record.bound) == kInfinity) &&
      record.open <= std::uint64_t{1} * all_.count * (all_.stack_capacity + kPoolNodesEach) &&
      record.pool_size >= 0 && record.listed >= 0 && solved == (record.best.objective != 0) &&
      record.best.depth >= 0 && record.best.depth <= all_.stages);
  pool_size_ = record.pool_size;
  // Explorers only wait once the list is full, so such a slice was too long.
  if (record.listed > all_.list_capacity)
    steps_per_round_ = std::max(steps_per_round_ / 4, kLeastStepsPerRound);
  else
    resize_slices(std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count(),
                  record.steps);
  SliceReport report{record.nodes, record.open + backlog_.size(),
                     std::min(value_of(record.bound), backlog_bound_)};
  if (value_of(record.best.objective) < cutoff)
    report.best = {Path(record.best_path, record.best_path + record.best.depth),
                   value_of(record.best.objective)};
  report.solutions = download_nodes(all_.list, std::min(record.listed, all_.list_capacity));
  return report;
}

// Rounds get longer only after a slice in which the explorers had work: an empty one is always
// quick.
void GpuDepthFirstBase::resize_slices(double seconds, std::uint64_t steps) {
  const int planned = rounds_per_slice_ * steps_per_round_;
  const double factor = std::min(kLaunchSeconds / seconds, 4.0);
  const bool was_busy = steps >= std::uint64_t{1} * all_.count * planned / 4;
  if (factor > 0.5 && factor < 2) return;
  const int most = kRoundsPerSlice * (was_busy ? kMostStepsPerRound : steps_per_round_);
  const int wanted = std::min(static_cast<int>(planned * factor), most);
  rounds_per_slice_ = std::clamp(wanted / kLeastStepsPerRound, 1, kRoundsPerSlice);
  steps_per_round_ = std::max(wanted / rounds_per_slice_, kLeastStepsPerRound);
}

Round GpuDepthFirstBase::download_round() const {
  const Round round = download(all_.control->rounds + round_);
  require_sense(round.pool_left() <= all_.count * kPoolNodesEach);
  return round;
}

OpenNode GpuDepthFirstBase::open_node(Untried node, const Choice* path) const {
  require_sense(std::cmp_less_equal(node.depth(), all_.stages));
  OpenNode open{Path(path, path + node.depth()), node.bound};
  if (node.depth() > 0) open.path.back() = node.choice();
  return open;
}

std::vector<OpenNode> GpuDepthFirstBase::download_nodes(const Untried* first, int count) const {
  const std::size_t words = pool_words(all_.stages);
  const std::vector<Untried> packed = download(first, count * words);
  std::vector<Choice> path(4 * (words - 1));
  std::vector<OpenNode> nodes;
  for (std::size_t at = 0; at < packed.size(); at += words) {
    memcpy(path.data(), &packed[at + 1], path.size() * sizeof(Choice));
    nodes.push_back(open_node(packed[at], path.data()));
  }
  return nodes;
}

std::vector<OpenNode> GpuDepthFirstBase::give_away(double share) {
  const auto part_of = [&](std::size_t size) {
    return static_cast<int>(std::ceil(std::min(share, 0.5) * static_cast<double>(size)));
  };
  if (backlog_.size() > 1) {
    const auto first = backlog_.end() - part_of(backlog_.size());
    std::vector<OpenNode> given(first, backlog_.end());
    backlog_.erase(first, backlog_.end());
    return given;
  }
  begin_round(0);
  const Round round = download_round();
  const int count = round.busy == 0 && round.pool_size() < 2 ? 0 : part_of(round.pool_size());
  copy_bytes(&all_.control->rounds[round_].taken, &count, sizeof(count));
  pool_size_ = round.pool_size() - count;
  return download_nodes(all_.pool_node(pool_size_), count);
}

void GpuDepthFirstBase::for_each_open(const NodeVisitor& visit) {
  std::vector<int> starts = {0};
  for (const auto [bottom, top] : download(all_.ends, all_.count)) {
    require_sense(bottom >= 0 && bottom <= top && top <= all_.stack_capacity);
    starts.push_back(starts.back() + top - bottom);
  }
  const DeviceArray<Untried> packed = allocate<Untried>(starts.back());
  const DeviceArray<int> starts_there = upload(starts.data(), starts.size());
  launch(pack_stacks, {static_cast<unsigned>(all_.count / kBlockWarps)}, all_, starts_there.get(),
         packed.get());
  const std::vector<Untried> stacks = download(packed.get(), starts.back());
  const std::vector<Choice> paths = download(all_.paths, std::size_t{1} * all_.count * all_.stages);

  std::vector<OpenNode> nodes = download_nodes(all_.pool, download_round().pool_left());
  for (int index = 0; index < all_.count; ++index)
    for (int i = starts[index]; i < starts[index + 1]; ++i)
      nodes.push_back(open_node(stacks[i], &paths[std::size_t{1} * index * all_.stages]));
  // Neighbours then share most of their paths, which a checkpoint stores once.
  std::ranges::sort(nodes, {}, &OpenNode::path);
  std::ranges::for_each(nodes, visit);
  std::ranges::for_each(backlog_, visit);
}

}  // namespace wright::kernels::cuda
