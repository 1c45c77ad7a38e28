#include "host/study/claim_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "host/api/solution_text.hpp"
#include "host/io/words.hpp"
#include "host/problem/run.hpp"

namespace wright {
namespace {

// From the most exact: as it is, with its whole path, with its file's name, with the file's stem.
std::vector<std::string> spellings_of(const std::string& name) {
  const std::size_t mark = std::min(name.rfind('#'), name.size());
  const std::filesystem::path path = name.substr(0, mark);
  const std::string within = name.substr(mark);
  std::error_code ignored;
  return {name, std::filesystem::absolute(path, ignored).lexically_normal().string() + within,
          path.filename().string() + within, path.stem().string() + within};
}

// Its name in every spelling, its own name, and then its number in every spelling.
std::vector<std::string> names_of(const ReadEntry& entry) {
  std::vector<std::string> names = spellings_of(entry.name);
  const std::size_t mark = entry.name.rfind('#');
  const bool has_label = entry.instance && !entry.instance->data().label.empty();
  names.push_back(has_label
                      ? entry.instance->data().label + name_suffix(entry.instance->data().swept)
                  : mark == std::string::npos ? ""
                                              : entry.name.substr(mark + 1));
  std::ranges::copy(spellings_of(entry.numbered_name), std::back_inserter(names));
  // Claims may leave out the tag that `generate` puts after a `~`.
  for (std::size_t kind = 0; kind < 5; ++kind)
    names.push_back(names[kind].substr(0, names[kind].rfind('~')));
  return names;
}

std::string with_place(const Claim& claim, const std::string& note) {
  return claim.line == 0 ? note : fmt::format("line {}: {}", claim.line, note);
}

bool bears_out(const Claim& claim, const Evaluation& evaluation) {
  return !claim.objective || std::abs(*claim.objective - evaluation.objective) <=
                                 claim.precision + optimality_tolerance(evaluation.objective);
}

// The stated objective may settle what the numbers of a list mean.
Solution solution_meant(const Instance& instance, const Claim& claim, GapRow& row) {
  const ParsedSolution parsed = parse_solution(instance, claim.solution);
  if (!parsed.alternative) return parsed.solution;
  const bool fits_first = bears_out(claim, evaluate(instance, parsed.solution));
  if (fits_first != bears_out(claim, evaluate(instance, *parsed.alternative)))
    return fits_first ? parsed.solution : *parsed.alternative;
  row.note = with_place(claim, parsed.doubt);
  return parsed.solution;
}

}  // namespace

std::vector<std::vector<const Claim*>> match_claims(const std::vector<ReadEntry>& entries,
                                                    const std::vector<Claim>& claims,
                                                    std::vector<GapRow>& strays) {
  std::vector<std::vector<const Claim*>> matched(entries.size());
  if (claims.empty()) return matched;
  std::map<std::pair<std::size_t, std::string>, std::vector<std::size_t>> by_name;
  for (std::size_t index = 0; index < entries.size(); ++index)
    for (std::size_t kind = 0; std::string& name : names_of(entries[index]))
      by_name[{kind++, std::move(name)}].push_back(index);
  const std::size_t kinds = names_of({}).size();
  for (const Claim& claim : claims) {
    if (claim.entry) {
      matched.at(*claim.entry).push_back(&claim);
      continue;
    }
    const std::string whole_path = spellings_of(replaced(claim.instance, "\\", "/"))[1];
    auto found = by_name.end();
    for (std::size_t kind = 0; kind < kinds && found == by_name.end(); ++kind) {
      found = by_name.find({kind, claim.instance});
      if (found == by_name.end()) found = by_name.find({kind, whole_path});
    }
    const std::size_t count = found == by_name.end() ? 0 : found->second.size();
    if (count == 1)
      matched[found->second[0]].push_back(&claim);
    else
      strays.push_back({.instance = claim.instance,
                        .heuristic = claim.label,
                        .objective = claim.objective,
                        .flag = "unknown-instance",
                        .note = fmt::format("line {} of the claims names {} of the instances given",
                                            claim.line, count == 0 ? "none" : "several")});
  }
  return matched;
}

std::optional<Solution> score_claim(const Instance& instance, const Claim& claim, GapRow& row) {
  row.objective = claim.objective;
  const auto flag = [&](const char* kind, const std::string& note) {
    row.flag = kind;
    row.note = with_place(claim, note);
  };
  if (!claim.fault.empty()) flag("error", claim.fault);
  if (claim.solution.empty()) return std::nullopt;
  try {
    Solution solution = solution_meant(instance, claim, row);
    const Evaluation evaluation = evaluate(instance, solution);
    row.objective = evaluation.objective;
    if (!evaluation.feasible) {
      flag("infeasible", evaluation.reason);
      return std::nullopt;
    }
    if (!bears_out(claim, evaluation))
      flag("mis-scored", fmt::format("claimed {}, but the solution scores {:.10g}",
                                     *claim.objective, evaluation.objective));
    return solution;
  } catch (const InputError& error) {
    flag("invalid", error.what());
    return std::nullopt;
  }
}

}  // namespace wright
