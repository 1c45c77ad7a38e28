#include "host/search/tree/gpu_crew.hpp"

namespace wright {
namespace {

constexpr double kLeastSecondsBetweenRenewals = 1;
constexpr double kWorkPerRenewal = 20;  // times what the renewal takes
// A larger lease is renewed only for a checkpoint.
constexpr std::size_t kMostNodesRenewed = 1'000'000;
constexpr std::size_t kMostSolutionsHeld = 1000;

}  // namespace

GpuCrew::GpuCrew(std::shared_ptr<const SearchTree> tree, Run& run, std::unique_ptr<Sieve> sieve)
    : tree_(std::move(tree)), run_(run), sieve_(std::move(sieve)), roster_(run) {
  if (!roster_.works_alone()) return;
  // A GPU that cannot work is then reported even if the heuristics prove the instance.
  for (assign(); !std::ranges::all_of(gpus_, &Gpu::is_free) && !run.stopped(); collect())
    roster_.bell().wait(0.1);
}

void GpuCrew::open(GpuRoster::Recruit recruit) {
  auto* worker = recruit.thread->make_slot<GpuWorker>();
  Gpu& gpu = gpus_.emplace_back(recruit.index, std::move(recruit.thread), worker);
  gpu.job = gpu.thread->post([index = gpu.index, memory = recruit.memory, worker, tree = tree_,
                              keeps_all = sieve_ != nullptr] {
    open_gpu(index);
    *worker = std::make_unique<GpuWorker>(tree, memory, keeps_all);
    return GpuOutcome{};
  });
}

void GpuCrew::add(const std::vector<OpenNode>& nodes) {
  if (nodes.empty()) return;
  Batch& batch = spare_.emplace_back();
  std::ranges::for_each(nodes, NodePacker(batch.work));
  batch.count = nodes.size();
  batch.bound = std::ranges::min(nodes, {}, &OpenNode::bound).bound;
}

void GpuCrew::clear() {
  spare_.clear();
  std::ranges::for_each(gpus_, end_lease);
}

void GpuCrew::end_lease(Gpu& gpu) {
  gpu.lease = {};
  gpu.solutions.clear();
  gpu.must_clear = true;
  gpu.nodes_since_renewal = 0;
  gpu.cpu_waited = 0;
}

// The lease is older than its last reported bound, but what lies below that has been searched.
void GpuCrew::take_back(Gpu& gpu) {
  if (gpu.lease.count > 0) spare_.push_back(std::move(gpu.lease));
  end_lease(gpu);
}

void GpuCrew::collect() {
  roster_.bell().reset();
  gpus_.remove_if([&](Gpu& gpu) {
    if (gpu.is_free() || !is_ready(gpu.job)) return false;
    GpuOutcome outcome;
    try {
      outcome = gpu.job.get();
    } catch (const std::exception& fault) {
      take_back(gpu);
      roster_.drop(gpu.index, fault.what());
      return true;
    }
    take_outcome(gpu, std::move(outcome));
    return false;
  });
}

void GpuCrew::take_outcome(Gpu& gpu, GpuOutcome outcome) {
  if (outcome.slice) {
    const kernels::SliceReport& slice = *outcome.slice;
    if (slice.best) run_.offer(tree_->decode(slice.best->path), slice.best->bound);
    nodes_ += slice.nodes;
    if (slice.nodes > 0) roster_.note_work(gpu.index);
    gpu.nodes_of_last_job = slice.nodes;
    gpu.rate = static_cast<double>(slice.nodes) / (outcome.slice_seconds + 1e-9);
    if (gpu.must_clear) return;
    gpu.nodes_since_renewal += slice.nodes;
    gpu.lease.count = slice.open;
    gpu.lease.bound = slice.bound;
    gpu.solutions.insert(gpu.solutions.end(), slice.solutions.begin(), slice.solutions.end());
  }
  if (gpu.must_clear) return;
  add(outcome.given);
  gpu.lease.count -= outcome.given.size();
  if (outcome.open) {
    gpu.lease.work = std::move(*outcome.open);
    gpu.nodes_since_renewal = 0;
    gpu.cpu_waited = 0;
    gpu.next_renewal = run_.seconds() + std::max(kLeastSecondsBetweenRenewals,
                                                 kWorkPerRenewal * outcome.listing_seconds);
  }
  const bool is_finished = gpu.lease.count == 0 || gpu.lease.bound >= run_.cutoff();
  if (is_finished) gpu.lease = {};
  if (sieve_ && (is_finished || outcome.open)) sift(gpu);
  if (is_finished) end_lease(gpu);
}

// The GPU knows only the cutoff. If the sieve can drop many of its nodes, it starts again on the
// rest.
void GpuCrew::sift(Gpu& gpu) {
  for (const OpenNode& solution : std::exchange(gpu.solutions, {}))
    sieve_->take(solution.path, solution.bound);
  sieve_->flush();
  std::vector<OpenNode> wanted;
  std::size_t open = 0;
  unpack_nodes(gpu.lease.work, [&](const std::vector<OpenNode>& nodes) {
    open += nodes.size();
    std::ranges::copy_if(nodes, std::back_inserter(wanted),
                         [&](const OpenNode& node) { return sieve_->may_want(node); });
  });
  if (wanted.size() >= open - open / 8) return;
  end_lease(gpu);
  add(wanted);
}

void GpuCrew::start(Gpu& gpu, GpuJob job) {
  job.clear = std::exchange(gpu.must_clear, false);
  job.list_open |= sieve_ && (job.share_to_give > 0 || gpu.solutions.size() > kMostSolutionsHeld);
  gpu.job_started = run_.seconds();
  gpu.job =
      gpu.thread->post([worker = gpu.worker, job = std::move(job)] { return (*worker)->run(job); });
}

bool GpuCrew::is_faster_than(double rate) const {
  return std::ranges::any_of(gpus_, [&](const Gpu& gpu) { return gpu.rate > rate; });
}

bool GpuCrew::is_hungry() const { return std::ranges::any_of(gpus_, &Gpu::is_hungry); }

GpuCrew::Gpu* GpuCrew::richest_free_gpu() {
  Gpu* richest = nullptr;
  for (Gpu& gpu : gpus_)
    if (gpu.is_free() && gpu.lease.count > (richest != nullptr ? richest->lease.count : 1))
      richest = &gpu;
  return richest;
}

GpuCrew::Batch GpuCrew::take_spare(std::size_t batches) {
  Batch sum;
  for (; batches > 0; --batches, spare_.pop_front()) {
    sum.work.add(spare_.front().work);
    sum.count += spare_.front().count;
    sum.bound = std::min(sum.bound, spare_.front().bound);
  }
  return sum;
}

Work GpuCrew::take_spare() { return take_spare(spare_.size()).work; }

void GpuCrew::assign(std::optional<double> idle_cpu_rate) {
  for (GpuRoster::Recruit& recruit : roster_.recruit()) open(std::move(recruit));
  auto hungry = static_cast<std::size_t>(std::ranges::count_if(gpus_, &Gpu::is_hungry));
  const bool gpu_stays_hungry = hungry > spare_.size();
  const Gpu* giver = richest_free_gpu();
  for (Gpu& gpu : gpus_) {
    if (!gpu.is_free()) continue;
    GpuJob job{.cutoff = run_.cutoff()};
    if (gpu.is_hungry()) {
      if (spare_.empty()) continue;
      gpu.lease = take_spare((spare_.size() + hungry - 1) / hungry);
      --hungry;
      job.added = gpu.lease.work;
      gpu.next_renewal = run_.seconds() + kLeastSecondsBetweenRenewals;
    }
    if (&gpu == giver && gpu_stays_hungry)
      job.share_to_give = 0.5;
    else if (&gpu == giver && idle_cpu_rate)
      job.share_to_give = *idle_cpu_rate / (*idle_cpu_rate + gpu.rate);
    job.list_open = run_.seconds() >= gpu.next_renewal && gpu.lease.count <= kMostNodesRenewed;
    start(gpu, std::move(job));
  }
}

void GpuCrew::wait_or_take_back(double cpu_rate, double until) {
  const double started = run_.seconds();
  double wait = until - started;
  for (Gpu& gpu : gpus_) {
    if (gpu.lease.count == 0) continue;
    const double repeating =
        static_cast<double>(gpu.nodes_since_renewal + gpu.nodes_of_last_job) / cpu_rate;
    const double patience =
        std::min(repeating - gpu.cpu_waited, gpu.job_started + kLongestWaitForGpu - started);
    if (patience <= 0) return take_back(gpu);
    wait = std::min(wait, patience);
  }
  roster_.bell().wait(wait);
  for (Gpu& gpu : gpus_)
    if (gpu.lease.count > 0) gpu.cpu_waited += run_.seconds() - started;
}

void GpuCrew::finish_jobs(double patience) {
  for (const Gpu& gpu : gpus_)
    if (!gpu.is_free() && gpu.lease.count > 0) is_ready(gpu.job, patience);
  collect();
}

Work GpuCrew::give_away() {
  finish_jobs(kLongestWaitForGpu);
  if (Gpu* giver = richest_free_gpu(); giver != nullptr && spare_.empty()) {
    start(*giver, {.share_to_give = 0.5});
    finish_jobs(kLongestWaitForGpu);
  }
  const bool is_all = std::ranges::none_of(gpus_, [](Gpu& gpu) { return gpu.lease.count > 0; });
  return take_spare(is_all ? spare_.size() / 2 : spare_.size()).work;
}

void GpuCrew::renew_leases(std::uint64_t nodes_to_lose, double patience) {
  const auto is_due = [&](const Gpu& gpu) {
    return gpu.nodes_since_renewal > nodes_to_lose || !gpu.solutions.empty();
  };
  if (std::ranges::none_of(gpus_, is_due)) return;
  finish_jobs(patience);
  std::size_t most_open = 0;
  for (Gpu& gpu : gpus_) {
    if (!gpu.is_free() || !is_due(gpu)) continue;
    most_open = std::max(most_open, gpu.lease.count);
    start(gpu, {.list_open = true});
  }
  // Listing takes time in proportion to the nodes.
  if (most_open > 0) finish_jobs(patience * (1 + static_cast<double>(most_open) / 100'000));
}

std::size_t GpuCrew::open_count() const {
  std::size_t count = 0;
  for (const Batch& batch : spare_) count += batch.count;
  for (const Gpu& gpu : gpus_) count += gpu.lease.count;
  return count;
}

double GpuCrew::open_bound() const {
  double least = kernels::kInfinity;
  for (const Batch& batch : spare_) least = std::min(least, batch.bound);
  for (const Gpu& gpu : gpus_) least = std::min(least, gpu.lease.bound);
  return least;
}

Work GpuCrew::open_work() const {
  Work work;
  for (const Gpu& gpu : gpus_) work.add(gpu.lease.work);
  for (const Batch& batch : spare_) work.add(batch.work);
  return work;
}

}  // namespace wright
