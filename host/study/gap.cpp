#include "host/study/gap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "host/io/json_text.hpp"
#include "host/io/words.hpp"
#include "host/problem/run.hpp"
#include "host/problem/threads.hpp"
#include "host/search/workers/hardware.hpp"
#include "host/study/claim_checks.hpp"

namespace wright {
namespace {

std::optional<double> percent_above(double objective, double reference) {
  if (std::abs(objective - reference) <= optimality_tolerance(reference)) return 0;
  if (reference == 0) return std::nullopt;
  return 100 * (objective - reference) / std::abs(reference);
}

std::vector<std::string> all_heuristics(const Instance& instance) {
  std::vector<std::string> names = instance.heuristics();
  for (const std::string_view rule : instance.data().problem->extra_rules())
    names.emplace_back(rule);
  return names;
}

// Null for a field that the instance lacks.
std::vector<Json> group_of(const ReadEntry& entry, const std::vector<std::string>& fields) {
  if (fields.empty() || !entry.instance) return {};
  const Outline outline = entry.instance->data().problem->outline();
  Json document = Json::parse(entry.fields);
  document["size"] = {outline.jobs > 0 ? outline.jobs : outline.parts, outline.machines};
  document["machines"] = outline.machines;
  if (outline.jobs > 0) document["jobs"] = outline.jobs;
  std::vector<Json> group;
  for (const std::string& field : fields) {
    Json value = document;
    for (const std::string_view member : split(field, "."))
      value = value.is_object() ? value.value(std::string(member), Json()) : Json();
    group.push_back(std::move(value));
  }
  return group;
}

std::vector<std::vector<Json>> find_groups(const GapRequest& request) {
  std::vector<std::vector<Json>> groups;
  for (const ReadEntry& entry : request.entries)
    groups.push_back(group_of(entry, request.group_by));
  for (std::size_t i = 0; i < request.group_by.size() && !groups.empty(); ++i)
    if (std::ranges::all_of(groups,
                            [&](const auto& group) { return group.empty() || group[i].is_null(); }))
      throw InputError(
          fmt::format("--group-by is {}; it must be size, jobs, machines, or a field that some "
                      "instance has, such as parameters.a",
                      quote(request.group_by[i])));
  return groups;
}

void check_heuristics(const GapRequest& request) {
  std::set<std::string> known;
  for (const ReadEntry& entry : request.entries)
    if (entry.instance)
      std::ranges::copy(all_heuristics(*entry.instance), std::inserter(known, known.end()));
  for (const std::string& name : request.heuristics)
    if (!known.empty() && !known.contains(name) && name != "none")
      throw InputError(
          fmt::format("--heuristic is {}; for these instances it must be none or one of {}",
                      quote(name), fmt::join(known, ", ")));
}

// `precision` is how far a claimed objective may be off by the rounding of its digits.
void set_against(const Result& proof, double precision, GapRow& row) {
  row.lower_bound = proof.lower_bound;
  row.best_known = proof.objective;
  row.nodes = proof.stats.nodes + proof.stats.evaluated;
  row.seconds = proof.stats.seconds;
  row.infeasible = proof.status == Status::kInfeasible;
  if (proof.status == Status::kOptimal) row.optimum = proof.objective;
  if (!row.objective || (!row.flag.empty() && row.flag != "mis-scored")) return;
  const double bound =
      row.infeasible ? kernels::kInfinity : proof.lower_bound.value_or(-kernels::kInfinity);
  if (*row.objective + precision + optimality_tolerance(*row.objective) < bound) {
    row.flag = row.infeasible ? "infeasible" : "below-optimum";
    row.note = row.infeasible ? "the instance has no feasible schedule"
                              : fmt::format("no schedule is below {:.10g}", bound);
  } else if (row.optimum) {
    row.gap_percent = *row.objective <= *row.optimum + precision
                          ? 0
                          : percent_above(*row.objective, *row.optimum);
    row.gap_absolute = row.gap_percent == 0 ? 0 : *row.objective - *row.optimum;
  } else if (proof.lower_bound) {
    // The gap falls as the optimum rises, on either side of zero.
    const double best = std::min(*row.objective, proof.objective.value_or(kernels::kInfinity));
    if (bound > 0 || *row.objective < 0)
      row.gap_percent_high = percent_above(std::max(*row.objective, bound), bound);
    row.gap_percent_low =
        best >= 0 || *row.objective <= 0 ? percent_above(*row.objective, best) : 100;
  }
}

// One landscape ranks all the rows. If it cannot be finished, they get no share.
void add_shares(const Instance& instance, std::vector<GapRow>& rows, Options options) {
  std::vector<GapRow*> ranked;
  LandscapeOptions wanted;
  for (GapRow& row : rows) {
    if (!row.objective || (!row.flag.empty() && row.flag != "mis-scored")) continue;
    ranked.push_back(&row);
    // A claim within the rounding of its digits has no gap, and so nothing beats it.
    wanted.ranks.push_back(row.gap_percent == 0 ? *row.optimum : *row.objective);
  }
  if (ranked.empty()) return;
  options.method = "auto";
  std::string fault = instance.name() + ": the time limit ended its landscape";
  try {
    const Landscape all = landscape(instance, wanted, options);
    for (std::size_t i = 0; i < ranked.size() && all.complete && all.feasible > 0; ++i) {
      ranked[i]->solutions_better = all.ranks[i].better;
      ranked[i]->share_better =
          static_cast<double>(all.ranks[i].better) / static_cast<double>(all.feasible);
    }
    if (all.stopped_by != Stop::kTimeLimit) return;
  } catch (const InputError& error) {
    fault = error.what();
  }
  if (options.on_warning) options.on_warning("no shares for " + fault);
}

std::vector<GapRow> study_one(const Instance& instance, const std::vector<const Claim*>& claims,
                              const GapRequest& request, Options options) {
  std::vector<GapRow> rows;
  double best = kernels::kInfinity;
  std::optional<Solution> start;
  const auto note_solution = [&](const std::optional<Solution>& solution) {
    if (solution && *rows.back().objective < best)
      std::tie(best, start) = std::tie(*rows.back().objective, solution);
  };
  const std::vector<std::string> own = all_heuristics(instance);
  const std::string method = options.method;
  for (const std::string& name :
       request.heuristics.empty() ? instance.heuristics() : request.heuristics) {
    if (std::ranges::count(own, name) == 0) continue;
    options.method = name;
    rows.push_back({instance.name(), name});
    try {
      const Result result = solve(instance, options);
      rows.back().objective = result.objective;
      rows.back().heuristic_seconds = result.stats.seconds;
      if (result.stopped_by) rows.back().note = "the heuristic was stopped early";
      note_solution(result.solution);
    } catch (const InputError& error) {
      rows.back() = {
          .instance = instance.name(), .heuristic = name, .flag = "error", .note = error.what()};
    }
  }
  const std::size_t first_claim = rows.size();
  for (const Claim* claim : claims) {
    GapRow& row = rows.emplace_back(GapRow{instance.name(), claim->label});
    note_solution(score_claim(instance, *claim, row));
    if (row.flag.empty() && !row.note.empty() && options.on_warning)
      options.on_warning("the claims' " + row.note);
  }
  if (rows.empty()) return rows;

  options.method = method;
  options.start = start;
  try {
    const Result proof = solve(instance, options);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Claim* claim = i < first_claim ? nullptr : claims[i - first_claim];
      set_against(proof, claim != nullptr && claim->solution.empty() ? claim->precision : 0,
                  rows[i]);
    }
  } catch (const InputError& error) {
    for (GapRow& row : rows) std::tie(row.flag, row.note) = std::pair("error", error.what());
  }
  if (request.wants_shares) add_shares(instance, rows, options);
  return rows;
}

}  // namespace

GapStudy study_gaps(const GapRequest& request) {
  check_heuristics(request);
  if (request.options.backend == Backend::kCuda) require_gpus();
  const std::vector<ReadEntry>& entries = request.entries;
  std::vector<GapRow> strays;
  const auto claims = match_claims(entries, request.claims, strays);
  if (!strays.empty() && request.options.on_warning)
    request.options.on_warning(
        fmt::format("{} of the {} claims cannot be matched to an instance; the first names {}, and "
                    "the instances have names such as {}",
                    strays.size(), request.claims.size(), quote(strays.front().instance),
                    quote(entries.front().name)));
  const std::vector<std::vector<Json>> groups = find_groups(request);

  // Many instances keep the cores busier one to a thread than each on all threads.
  Options options = request.options;
  const int threads = options.threads > 0 ? options.threads : available_threads();
  const bool side_by_side =
      std::ssize(entries) >= 32 * threads && options.backend != Backend::kCuda;
  if (side_by_side) {
    options.threads = 1;
    options.backend = Backend::kCpu;
    options.memory_limit =
        (options.memory_limit > 0 ? options.memory_limit : memory_bytes() / 4) / threads;
  }
  std::vector<std::vector<GapRow>> by_entry(entries.size());
  std::atomic<std::size_t> done = 0;
  for_each_index(side_by_side ? threads : 1, entries.size(), [&](std::size_t index, int worker) {
    const ReadEntry& entry = entries[index];
    if (options.stop.stop_requested()) return;
    if (entry.instance) {
      by_entry[index] = study_one(*entry.instance, claims[index], request, options);
    } else {
      by_entry[index] = {
          {.instance = entry.name, .heuristic = "", .flag = "error", .note = entry.error}};
      for (const Claim* claim : claims[index])
        by_entry[index].push_back({.instance = entry.name,
                                   .heuristic = claim->label,
                                   .objective = claim->objective,
                                   .flag = "error",
                                   .note = entry.error});
    }
    for (GapRow& row : by_entry[index]) row.group = groups[index];
    ++done;
    if (worker == 0 && request.on_progress) request.on_progress(done);
  });
  by_entry.push_back(std::move(strays));
  std::vector<GapRow> rows;
  for (std::vector<GapRow>& group : by_entry) std::ranges::move(group, std::back_inserter(rows));
  return {std::move(rows), request.group_by, request.wants_shares};
}

}  // namespace wright
