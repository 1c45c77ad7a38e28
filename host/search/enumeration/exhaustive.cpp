#include "host/search/enumeration/exhaustive.hpp"

#include "host/problem/threads.hpp"

namespace wright {
namespace {

constexpr Rank kRanksWorthAThread = Rank{1} << 14;

}  // namespace

Exhaustive::Exhaustive(std::unique_ptr<Enumeration> enumeration, Run& run, Lanes lanes,
                       Collector* collector)
    : enumeration_(std::move(enumeration)),
      run_(run),
      collector_(collector),
      gpus_(enumeration_, run, open_, collector) {
  if (gpus_.roster().works_alone()) return;
  const Rank threads =
      std::min<Rank>(run.threads(), enumeration_->ranks() / kRanksWorthAThread + 1);
  while (workers_.size() < threads) {
    auto scanner = lanes == Lanes::kVector ? enumeration_->vector_scanner() : nullptr;
    if (!scanner) scanner = enumeration_->scalar_scanner();
    const PieceSize piece(scanner->piece_sizes());
    workers_.push_back({std::move(scanner), piece});
  }
}

void Exhaustive::advance(double until) {
  do {
    tend_gpus();
    if (open_ranges().empty() || gpus_.roster().tally().all_lost) return;
    if (!workers_.empty() && !open_.empty())
      run_workers(static_cast<int>(workers_.size()),
                  [&](int index) { work(workers_[index], until); });
    else
      wait_for_gpus(until);
  } while (run_.seconds() < until && !run_.stopped());
  if (workers_.empty() && run_.stopped()) gpus_.finish_jobs();
  total_.add(gpus_.collect());
}

void Exhaustive::tend_gpus() {
  total_.add(gpus_.collect());
  gpus_.assign(best_known());
}

// CPU threads wait for a GPU's last ranges only as long as they would need for them.
void Exhaustive::wait_for_gpus(double until) {
  const double started = run_.seconds();
  double patience = kernels::kInfinity;
  if (!workers_.empty()) {
    const double repeating = static_cast<double>(count_ranks(gpus_.lent())) * seconds_per_rank_;
    patience = std::min(repeating, kLongestWaitForGpu) - waited_;
  }
  if (patience <= 0) return gpus_.take_back();
  gpus_.roster().bell().wait(std::min(patience, until - started));
  waited_ += run_.seconds() - started;
}

void Exhaustive::learn(kernels::Scored best) {
  total_.add({best, 0});
  if (total_.best.objective == kernels::kInfinity) return;
  const auto [solution, objective] = enumeration_->at(total_.best.rank).value();
  run_.adopt(solution, objective);
}

// A schedule from elsewhere spares the filters from stopping at worse ones. It has no rank, and
// it sits just above its own objective, so the enumeration still finds its own winner.
kernels::Scored Exhaustive::best_known() const {
  const kernels::Scored seeded{.objective =
                                   run_.objective() + 4 * optimality_tolerance(run_.objective())};
  return total_.best.beats(seeded) ? total_.best : seeded;
}

void Exhaustive::work(Worker& worker, double until) {
  std::unique_lock lock(mutex_);
  while (!open_.empty()) {
    const RankRange range = open_.take(worker.piece.ranks());
    const RangeScan scan_range = scan_for(collector_, best_known());
    lock.unlock();
    const double started = run_.seconds();
    auto [scan, findings] = scan_range(*enumeration_, *worker.scanner, range);
    if (collector_ != nullptr) collector_->add(findings);
    const double now = run_.seconds();
    worker.piece.adapt(range, now - started);
    if (scan.best.rank == kernels::Scored{}.rank) scan.best = {};
    lock.lock();
    total_.add(scan);
    seconds_per_rank_ = (now - started) / static_cast<double>(range.size() * workers_.size());
    waited_ = 0;
    if (now >= until || run_.stopped()) return;
    tend_gpus();
  }
}

void Exhaustive::add(const Work& work) {
  for (const RankRange& range : work.ranges) open_.add(range);
}

std::vector<RankRange> Exhaustive::open_ranges() const {
  std::vector<RankRange> ranges = gpus_.lent();
  std::ranges::copy(open_.ranges(), std::back_inserter(ranges));
  return ranges;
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
  for (Rank wanted = count_ranks(open_.ranges()) / 2; wanted > 0;
       wanted -= given.ranges.back().size())
    given.ranges.push_back(open_.take(wanted));
  return given;
}

Standing Exhaustive::standing() const {
  const Rank open = count_ranks(open_ranges());
  return {.idle = open == 0,
          .bound = open == 0 ? kernels::kInfinity : -kernels::kInfinity,
          .pieces = open,
          .done = {.evaluated = total_.evaluated, .gpu_evaluated = gpus_.evaluated()},
          .best = total_.best,
          .gpus = gpus_.roster().tally()};
}

}  // namespace wright
