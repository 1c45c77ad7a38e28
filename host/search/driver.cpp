#include "host/search/driver.hpp"

#include <algorithm>
#include <utility>

#include "host/io/files.hpp"
#include "host/search/verdict.hpp"

namespace wright {

void transfer(auto& archive, Record<Driver::Report> auto& report) {
  auto& standing = report.standing;
  auto& done = standing.done;
  archive(standing.idle, standing.bound, standing.pieces, done.evaluated, done.nodes,
          done.gpu_evaluated, done.gpu_nodes, standing.best, standing.gpus.used,
          standing.gpus.faults, standing.rounds, report.news, report.stop, report.is_set_up,
          report.wants_checkpoint, report.threads);
}

void transfer(auto& archive, Record<Driver::Verdict> auto& verdict) {
  archive(verdict.tree, verdict.bound, verdict.gives_up);
}

namespace {

// A rank that runs dry waits for the slice to end, so a team's slices are short while that happens.
constexpr double kShortestSlice = 0.002;
constexpr double kLongestTeamSlice = 0.1;
constexpr double kLongestSlice = 0.25;

using Reports = std::vector<Driver::Report>;

bool all_idle(const Reports& reports) {
  return std::ranges::all_of(reports,
                             [](const Driver::Report& report) { return report.standing.idle; });
}

SearchState load_state(const std::filesystem::path& file, const SearchIdentity& identity) {
  if (std::error_code ignored; file.empty() || !std::filesystem::exists(file, ignored)) return {};
  return naming(file.string(), [&] {
    if (!std::filesystem::is_regular_file(file))
      throw InputError("a checkpoint must be a regular file");
    return decode_checkpoint(identity, read_bytes(file, SIZE_MAX));
  });
}

}  // namespace

Driver::Driver(Run& run, Team& team, SearchIdentity identity, Shard shard,
               std::function<bool()> save_requested)
    : run_(run),
      team_(team),
      identity_(std::move(identity)),
      shard_(shard),
      save_requested_(std::move(save_requested)) {
  if (team.leads()) state_ = load_state(run.options().checkpoint, identity_);
  Work work = std::exchange(state_.work, {});  // stays with the leader until others ask for it
  state_ = ByteReader(team.from_leader(to_bytes(state_))).next<SearchState>();
  state_.work = std::move(work);
  raise_bound(run.problem().quick_bound(), run);
  if (state_.solution) run.offer(*state_.solution);
  spent_before_ = state_.spent;
}

void Driver::leave_relaxation() {
  state_ = {.spent = state_.spent, .bound = state_.bound, .past_relaxation = true};
}

Driver::End Driver::drive(Run& run, Search* search, const Review& review) {
  using Kind = Search::Kind;
  const double earlier_seconds = spent_before_.seconds;
  spent_before_ = state_.spent;
  spent_before_.seconds = earlier_seconds;
  shared_objective_ = kernels::kInfinity;
  Share share;
  if (search != nullptr) {
    share = state_.share ? *state_.share : search->share(shard_);
    split_id_ = share.split_id;
    run.set_ceiling(state_.ceiling);
    search->learn(state_.best);
    search->add(std::exchange(state_.work, {}));
  }
  int rounds = 0;
  for (double slice = kShortestSlice;;) {
    const Reports reports = meet(run, search);
    if (!std::ranges::all_of(reports, &Report::is_set_up)) return End::kStopped;
    const Kind kind = search->kind();
    const bool pass_is_over = !state_.begun || (all_idle(reports) && kind != Kind::kEnumeration &&
                                                kind != Kind::kHeuristic);
    const bool finished = (kind != Kind::kEnumeration && state_.bound >= run.target()) ||
                          (!pass_is_over && all_idle(reports));
    const bool ends = finished || is_within_gap(run) || stopped_by_;
    report_progress(*search, share.work, reports);
    if (!run.options().checkpoint.empty() &&
        (ends || std::ranges::any_of(reports, &Report::wants_checkpoint)))
      save(run, *search);
    if (ends) return finished ? End::kFinished : End::kStopped;
    const bool has_doubled =
        std::exchange(rounds, reports[0].standing.rounds) != reports[0].standing.rounds;
    if (review && (has_doubled || team_.size() == 1)) {
      const std::string verdict = team_.from_leader(to_bytes(review(state_, has_doubled)));
      if (const auto end = heed(ByteReader(verdict).next<Verdict>(), run)) return *end;
      if (kind != Kind::kEnumeration && state_.bound >= run.target()) continue;
    }
    if (pass_is_over) begin_pass(run, *search, share.work);
    const bool someone_was_idle = pass_is_over || balance(*search, reports);
    slice = team_.size() == 1  ? kLongestSlice
            : someone_was_idle ? kShortestSlice
                               : std::min(2 * slice, kLongestTeamSlice);
    search->advance(run.seconds() +
                    std::min(slice, std::max(run.options().checkpoint_every, kShortestSlice)));
  }
}

// Another tree starts afresh; the bound and the schedule stay.
std::optional<Driver::End> Driver::heed(const Verdict& verdict, const Run& run) {
  raise_bound(verdict.bound, run);
  if (state_.bound >= run.target()) return std::nullopt;
  if (verdict.gives_up) return End::kGivenUp;
  if (verdict.tree == state_.tree) return std::nullopt;
  state_ = {.spent = state_.spent,
            .bound = state_.bound,
            .past_relaxation = state_.past_relaxation,
            .ceilings = {.nodes_before = state_.spent.nodes},
            .tree = verdict.tree};
  return End::kOtherTree;
}

// Every objective is a multiple of the step, so a bound can be rounded up to one.
void Driver::raise_bound(double bound, const Run& run) {
  if (const double step = run.problem().objective_step(); step > 0 && std::isfinite(bound))
    bound = std::max(bound, step * std::ceil((bound - 1e-11 * std::abs(bound)) / step - 1e-6));
  state_.bound = std::max(state_.bound, bound);
}

Reports Driver::meet(Run& run, Search* search) {
  Report mine{.standing = search != nullptr ? search->standing() : Standing{},
              .news = {},
              .is_set_up = search != nullptr,
              .wants_checkpoint = (save_requested_ && save_requested_()) ||
                                  (team_.leads() && run.seconds() >= next_checkpoint_),
              .threads = run.threads()};
  if (const auto stop = mine.standing.gpus.all_lost ? Stop::kGpuFault : run.stop_reason())
    mine.stop = 1 + static_cast<int>(*stop);
  // Before the first pass, having no work proves nothing.
  if (search == nullptr || !state_.begun)
    mine.standing.bound = search != nullptr ? search->root_bound() : -kernels::kInfinity;
  if (run.objective() < shared_objective_ && team_.size() > 1) mine.news = run.solution();

  Reports reports;
  double bound = kernels::kInfinity;
  int gpus = 0;
  state_.spent = spent_before_;
  state_.spent.seconds += run.seconds();
  state_.spent.threads = 0;
  for (const std::string& message : team_.all_gather(to_bytes(mine))) {
    const Report& report = reports.emplace_back(ByteReader(message).next<Report>());
    if (report.news) run.offer(*report.news);
    state_.best.keep_winner(report.standing.best);
    if (report.stop != 0 && stopped_by_ != Stop::kInterrupt && stopped_by_ != Stop::kGpuFault)
      stopped_by_ = static_cast<Stop>(report.stop - 1);
    gpus += report.standing.gpus.used;
    bound = std::min(bound, report.standing.bound);
    add_counts(state_.spent, report.standing.done);
    state_.spent.threads += report.threads;
  }
  state_.spent.gpus = std::max(spent_before_.gpus, gpus);
  raise_bound(bound, run);
  note_gpu_faults(reports);
  share_findings();
  shared_objective_ = run.objective();
  // Another rank's schedule may have displaced the enumeration's winner, by rounding alone.
  if (search != nullptr) search->learn(state_.best);
  if (&run != &run_ && run.solution()) run_.offer(*run.solution());
  return reports;
}

// Warns once for each GPU. A fault that stops the search is reported as an error instead.
void Driver::note_gpu_faults(const Reports& reports) {
  for (std::size_t rank = 0; rank < reports.size(); ++rank) {
    for (std::string fault : reports[rank].standing.gpus.faults) {
      if (team_.size() > 1) fault.insert(0, "on rank " + std::to_string(rank) + ", ");
      if (!faulty_gpus_.insert(fault.substr(0, fault.find(':'))).second) continue;
      gpu_fault_ = fault;
      if (stopped_by_ != Stop::kGpuFault) run_.warn(fault + "; the search goes on without it");
    }
  }
}

// A search of one pass gets here again only if it is resumed with a smaller gap.
void Driver::begin_pass(Run& run, Search& search, const Work& share) {
  if (state_.begun) search.clear();
  state_.begun = true;
  run.set_ceiling(search.kind() == Search::Kind::kPasses
                      ? state_.ceilings.next(state_.bound, run.target(), state_.spent.nodes)
                      : kernels::kInfinity);
  if (team_.leads()) search.add(share);
}

// The ranks with the most work each give half to one that has none. False if none was idle.
bool Driver::balance(Search& search, const Reports& reports) {
  std::vector<int> idle;
  std::vector<int> busy;
  for (int rank = 0; rank < team_.size(); ++rank)
    (reports[rank].standing.idle ? idle : busy).push_back(rank);
  std::ranges::stable_sort(busy, std::greater{},
                           [&](int rank) { return reports[rank].standing.pieces; });
  for (std::size_t pair = 0; pair < std::min(idle.size(), busy.size()); ++pair) {
    if (team_.rank() == busy[pair]) team_.trade(idle[pair], to_bytes(search.give_away()));
    if (team_.rank() == idle[pair])
      search.add(ByteReader(team_.trade(busy[pair], "")).next<Work>());
  }
  return !idle.empty();
}

void Driver::share_findings() {
  if (collector_ == nullptr || team_.size() == 1) return;
  for (int rank = 0; const std::string& news : team_.all_gather(collector_->take_news()))
    if (rank++ != team_.rank()) collector_->hear(news);
}

void Driver::save(Run& run, Search& search) {
  const double started = run.seconds();
  SearchState saved = state_;
  saved.work = search.open_work();
  share_findings();
  if (!team_.leads()) {
    // The rank has pruned with its own best schedule, which the leader may not know yet.
    team_.trade(0, to_bytes(saved.work) + to_bytes(run.solution()));
    return;
  }
  for (int rank = 1; rank < team_.size(); ++rank) {
    const std::string message = team_.trade(rank, "");
    ByteReader read(message);
    saved.work.add(read.next<Work>());
    if (const auto solution = read.next<std::optional<Solution>>()) run.offer(*solution);
  }
  saved.solution = run_.solution();
  if (&run != &run_) saved.relaxed_solution = run.solution();
  if (collector_ != nullptr) saved.findings = collector_->save();
  // A heuristic has no open work, and that must never read as a finished tree.
  saved.begun = saved.begun && search.kind() != Search::Kind::kHeuristic;
  saved.ceiling = saved.begun ? run.cutoff() : kernels::kInfinity;
  try {
    write_whole(run.options().checkpoint, encode_checkpoint(identity_, saved));
    last_save_failed_ = false;
  } catch (const InputError& error) {
    if (!std::exchange(last_save_failed_, true))
      run.warn(error.what() +
               std::string("; the last good checkpoint is kept and the search goes on"));
  }
  // Saving a large frontier is slow, and must not crowd out the search.
  next_checkpoint_ =
      run.seconds() + std::max(run.options().checkpoint_every, 4 * (run.seconds() - started));
}

void Driver::report_progress(const Search& search, const Work& share, const Reports& reports) {
  if (!state_.begun) return;
  Progress progress{.seconds = run_.seconds(),
                    .objective = if_finite(run_.objective()),
                    .lower_bound = if_finite(std::min(state_.bound, run_.objective())),
                    .evaluated = state_.spent.evaluated,
                    .nodes = state_.spent.nodes};
  if (search.kind() == Search::Kind::kEnumeration && !share.ranges.empty()) {
    double open = 0;
    for (const Report& report : reports) open += static_cast<double>(report.standing.pieces);
    progress.fraction_done = fraction_done_ =
        std::max(1 - open / static_cast<double>(share.ranges.front().size()), 0.0);
  }
  if (run_.options().on_progress) run_.options().on_progress(progress);
}

}  // namespace wright
