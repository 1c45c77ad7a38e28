#include "host/search/tree/tree_workers.hpp"

namespace wright {
namespace {

// How soon a GPU is seen to again while it waits for work, or while heuristics run.
constexpr double kSecondsBetweenLooks = 0.002;
// A checkpoint is not worth a wait for less GPU work than this, in the CPU threads' time.
constexpr double kSecondsWorthSaving = 0.1;

}  // namespace

TreeWorkers::Mode TreeWorkers::mode_for(const SearchTree& tree, Backend backend, bool has_sieves) {
  if (backend == Backend::kCpu) return Mode::kCpuAlone;
  if (backend == Backend::kCuda) return Mode::kGpusAlone;
  if (tree.order() != Order::kStageByStage) return Mode::kDividing;
  return has_sieves ? Mode::kCpuAlone : Mode::kRacing;
}

TreeWorkers::TreeWorkers(std::shared_ptr<const SearchTree> tree, Run& run, MakeSieve sieves)
    : tree_(std::move(tree)),
      run_(run),
      sieves_(std::move(sieves)),
      mode_(mode_for(*tree_, run.options().backend, sieves_ != nullptr)),
      gpus_(tree_, run, sieves_ ? sieves_() : nullptr) {
  clear_cpu();
}

void TreeWorkers::clear_cpu() {
  earlier_cpu_nodes_ = cpu_nodes();
  cpu_.reset();  // first, to free its memory
  if (mode_ == Mode::kGpusAlone) return;
  cpu_ = sieves_ ? make_depth_first(*tree_, run_, sieves_) : make_cpu_explorer(*tree_, run_);
}

void TreeWorkers::clear() {
  clear_cpu();
  gpus_.clear();
}

void TreeWorkers::add_to_cpu(const Work& work) {
  unpack_nodes(work, [&](const std::vector<OpenNode>& nodes) { cpu_->add(nodes); });
}

void TreeWorkers::add(const Work& work) {
  unpack_nodes(work, [&](const std::vector<OpenNode>& nodes) {
    if (cpu_) cpu_->add(nodes);
    if (mode_ == Mode::kGpusAlone || mode_ == Mode::kRacing) gpus_.add(nodes);
  });
}

Work TreeWorkers::give_away() {
  Work work;
  if (cpu_) std::ranges::for_each(cpu_->give_away(), NodePacker(work));
  if (mode_ == Mode::kGpusAlone || (mode_ == Mode::kDividing && gpus_.is_faster_than(cpu_rate())))
    work.add(gpus_.give_away());
  return work;
}

Work TreeWorkers::open_work() {
  const bool gpus_lead = mode_ == Mode::kRacing && gpus_.open_bound() > cpu_->open_bound() &&
                         gpus_.is_faster_than(cpu_rate());
  if (mode_ == Mode::kGpusAlone)
    gpus_.renew_leases(0, kLongestLastJob);
  else if (mode_ == Mode::kDividing || gpus_lead)
    gpus_.renew_leases(gpus_lead ? 0 : static_cast<std::uint64_t>(cpu_rate() * kSecondsWorthSaving),
                       kLongestWaitForGpu);
  Work work;
  NodePacker pack(work);
  if (cpu_ && !gpus_lead)
    cpu_->for_each_open([&](const OpenNode& node) {
      if (node.bound < run_.cutoff()) pack(node);
    });
  if (mode_ != Mode::kRacing || gpus_lead) work.add(gpus_.open_work());
  return work;
}

std::size_t TreeWorkers::open_count() const {
  return (cpu_ ? cpu_->open_count() : 0) + (mode_ == Mode::kRacing ? 0 : gpus_.open_count());
}

double TreeWorkers::open_bound() const {
  if (!cpu_) return gpus_.open_bound();
  return mode_ == Mode::kRacing ? std::max(cpu_->open_bound(), gpus_.open_bound())
                                : std::min(cpu_->open_bound(), gpus_.open_bound());
}

double TreeWorkers::cpu_rate() const {
  return static_cast<double>(cpu_nodes() + 1) / (cpu_seconds_ + 1e-6);
}

void TreeWorkers::collect() {
  gpus_.collect();
  if (mode_ == Mode::kRacing && open_bound() >= run_.cutoff() &&
      cpu_->open_count() + gpus_.open_count() > 0)
    clear();
}

void TreeWorkers::assign() {
  if (mode_ == Mode::kCpuAlone) return;
  if (mode_ != Mode::kDividing) return gpus_.assign();
  if (gpus_.is_hungry() && cpu_has_work()) gpus_.add(cpu_->give_away());
  gpus_.assign(cpu_has_work() ? std::nullopt : std::optional(cpu_rate()));
  add_to_cpu(gpus_.take_spare());
}

double TreeWorkers::keep_gpus_busy() {
  collect();
  assign();
  return gpus_.empty() ? gpus_.roster().next_call() : run_.seconds() + kSecondsBetweenLooks;
}

void TreeWorkers::advance_cpu(Slice slice) {
  const double started = run_.seconds();
  if (mode_ != Mode::kCpuAlone) slice.until = std::min(slice.until, gpus_.roster().next_call());
  if (mode_ == Mode::kDividing && gpus_.is_hungry())
    slice.until = std::min(slice.until, started + kSecondsBetweenLooks);
  slice.nodes -= earlier_cpu_nodes_;
  slice.interrupt = &gpus_.roster().bell().rung();
  cpu_->advance(slice);
  cpu_seconds_ += run_.seconds() - started;
}

void TreeWorkers::advance(Slice slice) {
  const auto has_work = [&] {
    return open_bound() < run_.cutoff() && leading_nodes() < slice.nodes && !gpu_tally().all_lost;
  };
  for (collect(); has_work();) {
    assign();
    if (cpu_has_work()) {
      advance_cpu(slice);
    } else if (cpu_) {
      gpus_.wait_or_take_back(cpu_rate(), slice.until);
      add_to_cpu(gpus_.take_spare());
    } else {
      gpus_.roster().bell().wait(slice.until - run_.seconds());
      if (run_.stopped()) gpus_.finish_jobs(kLongestLastJob);
    }
    collect();
    if (run_.seconds() >= slice.until || run_.stopped()) return;
  }
}

}  // namespace wright
