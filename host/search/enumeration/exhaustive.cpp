#include "host/search/enumeration/exhaustive.hpp"

#include "host/problem/threads.hpp"
#include "host/search/workers/hardware.hpp"

namespace wright {
namespace {

// Starting CUDA takes some tenths of a second, in which a CPU scores about this many.
constexpr Rank kRanksWorthAGpu = Rank{1} << 30;
// Pieces grow until one takes this long: short enough for limits and a display's watchdog.
constexpr double kPieceSeconds = 0.008;
constexpr Rank kLeastCpuPiece = Rank{1} << 9;
constexpr Rank kLeastGpuPiece = Rank{1} << 14;
constexpr Rank kRanksWorthAThread = Rank{1} << 14;
constexpr Rank kLargestPiece = Rank{1} << 40;

}  // namespace

Exhaustive::Exhaustive(std::unique_ptr<Enumeration> enumeration, Run& run, Lanes lanes)
    : enumeration_(std::move(enumeration)), run_(run) {
  hire_workers(lanes);
}

void Exhaustive::hire_workers(Lanes lanes) {
  const Backend asked = run_.options().backend;
  const Rank ranks = enumeration_->ranks();
  if (asked == Backend::kCuda || (asked == Backend::kAuto && ranks >= kRanksWorthAGpu))
    for (const int gpu : gpus_for(run_.seat()))
      workers_.push_back({enumeration_->gpu_scanner(gpu), kLeastGpuPiece});
  if (!workers_.empty()) {
    backend_ = Backend::kCuda;
    return;
  }
  while (workers_.size() < std::min<Rank>(run_.threads(), ranks / kRanksWorthAThread + 1)) {
    auto scanner = lanes == Lanes::kVector ? enumeration_->vector_scanner() : nullptr;
    workers_.push_back(
        {scanner ? std::move(scanner) : enumeration_->scalar_scanner(), kLeastCpuPiece});
  }
}

void Exhaustive::advance(double until) {
  run_workers(static_cast<int>(workers_.size()), [&](int index) { work(workers_[index], until); });
}

void Exhaustive::learn(kernels::Scored best) {
  total_.add({best, 0});
  if (total_.best.objective == kernels::kInfinity) return;
  const auto [solution, objective] = enumeration_->at(total_.best.rank).value();
  run_.adopt(solution, objective);
}

void Exhaustive::work(Worker& worker, double until) {
  // A schedule from elsewhere spares the screen from stopping at worse ones. It has no rank, and
  // it sits just above its own objective, so the enumeration still finds its own winner.
  const double seeded = run_.objective() + 4 * optimality_tolerance(run_.objective());
  const kernels::Scored threshold{.objective = seeded};
  std::unique_lock lock(mutex_);
  while (!open_.empty()) {
    const RankRange range = take(worker.piece);
    const kernels::Scored known = total_.best.beats(threshold) ? total_.best : threshold;
    lock.unlock();
    const double started = run_.seconds();
    kernels::Scan scan = worker.scanner->scan(range, known);
    const double now = run_.seconds();
    if (now - started < kPieceSeconds && range.size() == worker.piece)
      worker.piece = std::min(2 * worker.piece, kLargestPiece);
    if (now - started > 8 * kPieceSeconds)
      worker.piece =
          std::max(worker.piece / 4, backend_ == Backend::kCuda ? kLeastGpuPiece : kLeastCpuPiece);
    if (scan.best.rank == threshold.rank) scan.best = {};
    lock.lock();
    total_.add(scan);
    if (now >= until || run_.stopped()) return;
  }
}

RankRange Exhaustive::take(Rank most) {
  RankRange& first = open_.front();
  const RankRange taken{first.begin, first.begin + std::min(most, first.size())};
  first.begin = taken.end;
  if (first.size() == 0) open_.pop_front();
  return taken;
}

Rank Exhaustive::open_ranks() const {
  Rank count = 0;
  for (const RankRange& range : open_) count += range.size();
  return count;
}

Share Exhaustive::share(Shard shard) const {
  const Rank ranks = enumeration_->ranks();
  const auto start_of = [&](Rank part) {
    return ranks / shard.count * part + std::min(part, ranks % shard.count);
  };
  Share share{.work = {}, .split_id = std::to_string(ranks)};
  const RankRange range{start_of(shard.index - 1), start_of(shard.index)};
  if (range.size() > 0) share.work.ranges.push_back(range);
  return share;
}

Work Exhaustive::give_away() {
  Work given;
  for (Rank wanted = open_ranks() / 2; wanted > 0; wanted -= given.ranges.back().size())
    given.ranges.push_back(take(wanted));
  return given;
}

Standing Exhaustive::standing() const {
  return {.idle = open_.empty(),
          .bound = open_.empty() ? kernels::kInfinity : -kernels::kInfinity,
          .pieces = open_ranks(),
          .evaluated = total_.evaluated,
          .best = total_.best};
}

}  // namespace wright
