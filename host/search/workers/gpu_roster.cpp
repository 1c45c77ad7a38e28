#include "host/search/workers/gpu_roster.hpp"

#include <fmt/core.h>

namespace wright {
namespace {

// Starting CUDA takes longer than most searches.
constexpr double kSecondsWorthAGpu = 0.1;

// Searches that run side by side under `auto` take turns with a GPU. Null if another one has it.
std::shared_ptr<void> claim_gpu(int index) {
  static std::atomic<std::uint64_t> claimed = 0;
  const std::uint64_t mine = kernels::bit(index % 64);
  if ((claimed.fetch_or(mine) & mine) != 0) return nullptr;
  return {&claimed, [mine](void*) { claimed &= ~mine; }};
}

}  // namespace

GpuRoster::GpuRoster(const Run& run)
    : run_(run), has_asked_(run.options().backend != Backend::kAuto) {
  if (!works_alone()) return;
  take_list(listed_gpus());
  used_ = waiting_;
}

// Processes on one machine take its GPUs in turn.
void GpuRoster::take_list(const kernels::cuda::Inventory& inventory) {
  if (inventory.has_unusable_gpu) faults_.push_back("the GPU is not used: " + inventory.fault);
  const auto count = static_cast<int>(inventory.gpus.size());
  if (count == 0) return;
  const Seat seat = run_.seat();
  const int stride = std::min(seat.count, count);
  for (int index = seat.index % stride; index < count; index += stride) waiting_.push_back(index);
  sharers_ = (seat.count + count - 1) / count;
}

double GpuRoster::next_call() const { return has_asked_ ? kernels::kInfinity : kSecondsWorthAGpu; }

std::vector<GpuRoster::Recruit> GpuRoster::recruit() {
  if (!has_asked_ && run_.seconds() >= kSecondsWorthAGpu) {
    has_asked_ = true;
    lister_ = std::make_unique<GpuThread>(bell_);
    list_ = lister_->post([] { return listed_gpus(); });
  }
  if (list_.valid() && is_ready(list_)) take_list(list_.get());
  std::vector<Recruit> recruits;
  std::erase_if(waiting_, [&](int index) {
    const std::shared_ptr<void> claim = works_alone() ? nullptr : claim_gpu(index);
    if (!works_alone() && !claim) return false;
    recruits.push_back(
        {index, std::make_unique<GpuThread>(bell_), {run_.options().memory_limit, sharers_}});
    recruits.back().thread->keep(claim);
    ++at_work_;
    return true;
  });
  return recruits;
}

void GpuRoster::note_work(int index) {
  if (std::ranges::count(used_, index) == 0) used_.push_back(index);
}

void GpuRoster::drop(int index, const std::string& why) {
  faults_.push_back(fmt::format("GPU {} is left out: {}", index, why));
  --at_work_;
}

GpuTally GpuRoster::tally() const {
  return {static_cast<int>(used_.size()), works_alone() && at_work_ == 0 && waiting_.empty(),
          faults_};
}

}  // namespace wright
