#include "host/search/enumeration/gpu_scans.hpp"

namespace wright {
namespace {

// A quick GPU has its next job waiting, so that it never waits for the host.
constexpr double kQuickJobSeconds = 0.1;
constexpr Rank kFirstPiece = 1 << 14;  // while the size of the card is not known

// Repeats on the GPU a range that the CPU has scored. In some models most ranks are no solution.
void check_scanner(const Enumeration& enumeration, kernels::Scanner& gpu) {
  const std::unique_ptr<kernels::Scanner> cpu = enumeration.scalar_scanner();
  const Rank ranks = enumeration.ranks();
  RankRange range;
  kernels::Scan expected;
  for (Rank size = 1 << 9; size <= 1 << 15 && expected.evaluated < 100; size *= 8) {
    range.begin = (ranks - std::min(size, ranks)) / 3;
    range.end = std::min(range.begin + size, ranks);
    expected = cpu->scan(range, {});
  }
  const kernels::Scan found = gpu.scan(range, {});
  if (found.evaluated != expected.evaluated || found.best.rank != expected.best.rank ||
      found.best.objective != expected.best.objective)
    throw std::runtime_error("it disagrees with the CPU on a trial piece of the enumeration");
}

bool can_be_true(const Enumeration& enumeration, RankRange range, const kernels::Scan& scan) {
  if (scan.evaluated > range.size()) return false;
  const auto [objective, rank] = scan.best;
  if (objective == kernels::kInfinity) return true;
  if (rank < range.begin || rank >= range.end) return false;
  const std::optional<Enumeration::Entry> entry = enumeration.at(rank);
  return entry && kernels::tie_class(entry->objective) == objective;
}

}  // namespace

RangeScan scan_for(const Collector* collector, kernels::Scored known) {
  if (collector != nullptr) return collector->range_scan();
  return [known](const Enumeration& /*all*/, kernels::Scanner& scanner, RankRange range) {
    return ScannedRange{scanner.scan(range, known)};
  };
}

GpuScans::GpuScans(std::shared_ptr<const Enumeration> enumeration, const Run& run, OpenRanks& open,
                   Collector* collector)
    : enumeration_(std::move(enumeration)), open_(open), collector_(collector), roster_(run) {}

kernels::Scan GpuScans::collect() {
  roster_.bell().reset();
  kernels::Scan sum;
  gpus_.remove_if([&](Gpu& gpu) {
    try {
      while (!gpu.jobs.empty() && is_ready(gpu.jobs.front().outcome)) sum.add(take_outcome(gpu));
      return false;
    } catch (const std::exception& fault) {
      take_back(gpu);
      roster_.drop(gpu.index, fault.what());
      return true;
    }
  });
  return sum;
}

kernels::Scan GpuScans::take_outcome(Gpu& gpu) {
  const RankRange range = gpu.jobs.front().range;
  const Outcome outcome = gpu.jobs.front().outcome.get();
  if (range.size() > 0 && !can_be_true(*enumeration_, range, outcome.scanned.scan))
    throw std::runtime_error("it reported a score that the CPU does not confirm");
  gpu.jobs.pop_front();
  if (!gpu.piece) gpu.piece.emplace(outcome.sizes);
  gpu.is_quick = outcome.seconds < kQuickJobSeconds;
  if (range.size() == 0) return {};
  gpu.piece->adapt(range, outcome.seconds);
  evaluated_ += outcome.scanned.scan.evaluated;
  roster_.note_work(gpu.index);
  if (collector_ != nullptr) collector_->add(outcome.scanned.findings);
  return outcome.scanned.scan;
}

void GpuScans::assign(kernels::Scored known) {
  for (auto& [index, thread, memory] : roster_.recruit()) {
    auto* scanner = thread->make_slot<kernels::Scanner>();
    gpus_.push_back({index, std::move(thread), scanner});
  }
  for (Gpu& gpu : gpus_)
    while (gpu.jobs.size() < (gpu.is_quick ? 2 : 1) && !open_.empty())
      start(gpu, open_.take(gpu.piece ? gpu.piece->ranks() : kFirstPiece), known);
}

void GpuScans::start(Gpu& gpu, RankRange range, kernels::Scored known) {
  const auto job = [index = gpu.index, &scanner = *gpu.scanner, all = enumeration_, range,
                    scan = scan_for(collector_, known)] {
    if (!scanner) {
      open_gpu(index);
      scanner = all->gpu_scanner();
      check_scanner(*all, *scanner);
    }
    const Stopwatch watch;
    ScannedRange scanned = scan(*all, *scanner, range);
    return Outcome{std::move(scanned), watch.seconds(), scanner->piece_sizes()};
  };
  gpu.jobs.push_back({range, gpu.thread->post(job)});
}

void GpuScans::finish_jobs() const {
  for (const Gpu& gpu : gpus_)
    if (!gpu.jobs.empty()) is_ready(gpu.jobs.front().outcome, kLongestLastJob);
}

std::vector<RankRange> GpuScans::lent() const {
  std::vector<RankRange> ranges;
  for (const Gpu& gpu : gpus_)
    for (const Job& job : gpu.jobs)
      if (job.range.size() > 0) ranges.push_back(job.range);
  return ranges;
}

void GpuScans::take_back(Gpu& gpu) {
  for (Job& job : gpu.jobs)
    if (job.range.size() > 0) open_.put_back(std::exchange(job.range, {}));
}

void GpuScans::take_back() {
  for (Gpu& gpu : gpus_) take_back(gpu);
}

}  // namespace wright
