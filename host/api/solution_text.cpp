#include "host/api/solution_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "host/api/read.hpp"
#include "host/io/encoding.hpp"
#include "host/io/files.hpp"
#include "host/io/json_text.hpp"
#include "host/io/solution_json.hpp"
#include "host/io/tables/headings.hpp"
#include "host/io/tables/text_grid.hpp"
#include "host/io/words.hpp"

namespace wright {
namespace {

using Words = std::vector<std::string>;

// Parted in the first way that gives `count` words, as names may hold spaces or dashes.
Words words_in(std::string_view text, std::size_t count) {
  std::string list;
  for_each_line(text, [&](int /*number*/, std::string_view line) {
    const std::string_view label = line.substr(0, line.find_first_of(":= "));
    if (is_one_of(lower_case(label), "sequence order solution batches job jobs") && list.empty() &&
        (label.size() == line.size() || line[label.size()] != ' ' ||
         !lower_case(label).starts_with("job")))
      line.remove_prefix(std::min(line.find_first_not_of(":= ", label.size()), line.size()));
    if (!line.empty() && !is_decoration(line)) (list += line) += '\n';
  });
  if (list.size() > kLongestLine)
    throw InputError("the list is over 16 MiB long, the most allowed");
  for (const char* arrow : {"->", "\u2192", "\u2013"}) list = replaced(list, arrow, ">");
  Words usual;
  for (const char* separators : {" \t\n,;|>[]()", "\t\n,;|>[]", "\n", " \t\n,;|>[]()-"}) {
    Words words;
    for (std::string_view word : split(list, separators)) {
      word = trim(word);
      if (word.size() > 1 && word.front() == word.back() && (word[0] == '"' || word[0] == '\''))
        word = word.substr(1, word.size() - 2);
      if (!word.empty()) words.emplace_back(word);
    }
    if (words.size() == count) return words;
    if (usual.size() < 2 && (usual.empty() || !list.starts_with('-'))) usual = std::move(words);
  }
  return usual;
}

// Nothing unless each word is another job's name.
std::optional<Solution> by_name(const Words& words, const Words& names, bool loosely) {
  const auto key = [&](const std::string& name) {
    const std::optional<double> number = loosely ? parse_decimal(name) : std::nullopt;
    return number ? fmt::to_string(*number) : loosely ? folded(name) : name;
  };
  std::unordered_map<std::string, int> jobs;
  for (std::size_t job = 0; job < names.size(); ++job) jobs.emplace(key(names[job]), job + 1);
  if (jobs.size() != words.size() || names.size() != words.size()) return std::nullopt;
  Solution solution;
  for (const std::string& word : words) {
    const auto job = jobs.extract(key(word));
    if (job.empty()) return std::nullopt;
    solution.sequence.push_back(job.mapped());
  }
  return solution;
}

bool is_each_job_once(std::vector<int> sequence, std::size_t jobs) {
  std::ranges::sort(sequence);
  return sequence.size() == jobs && sequence.front() == 1 &&
         sequence.back() == std::ssize(sequence) &&
         std::ranges::adjacent_find(sequence) == sequence.end();
}

ParsedSolution sequence_of(const Words& words, const Instance::Data& instance) {
  const Words& names = instance.job_names;
  std::optional<Solution> named = by_name(words, names, false);
  if (!named) named = by_name(words, names, true);
  Solution placed;
  for (const std::string& word : words) {
    // Charts call the third job J3 if it has no name.
    const bool is_charted = names.empty() && names_a_job(word);
    const double number = parse_decimal(is_charted ? words_of(word).back() : word).value_or(-1);
    if (number >= 0 && number <= 1e9 && number == std::floor(number))
      placed.sequence.push_back(static_cast<int>(number));
    else if (named)
      return {*named};
    else if (std::ranges::count(names, word) == 1)
      placed.sequence.push_back(static_cast<int>(std::ranges::find(names, word) - names.begin()) +
                                1);
    else
      throw InputError(fmt::format(
          "the solution has {}; it must list the jobs' numbers or names, each once", quote(word)));
  }
  const std::size_t jobs = instance.problem->outline().jobs;
  const bool counts_from_zero = std::ranges::count(placed.sequence, 0) > 0;
  if (counts_from_zero)
    for (int& job : placed.sequence) ++job;
  if (!named) {
    if (counts_from_zero && !is_each_job_once(placed.sequence, jobs))
      throw InputError(fmt::format(
          "the solution has job 0, so it must list each job from 0 to {} once", jobs - 1));
    return {placed};
  }
  if (*named == placed || !is_each_job_once(placed.sequence, jobs)) return {*named};
  return {placed, named,
          "the numbers could be the jobs' ids or their positions in the table; they are taken as "
          "positions"};
}

ParsedSolution from_list(std::string_view text, const Instance::Data& instance) {
  const auto& members = model_named(instance.model).solution_members;
  if (members.size() > 1 || members[0] == "operations")
    throw InputError(fmt::format("a solution of {} must be a JSON object with {}", instance.model,
                                 fmt::join(members, " and ")));
  const Words words = words_in(text, instance.problem->outline().jobs);
  if (members[0] == "sequence") return sequence_of(words, instance);
  Json sizes = Json::array();
  for (const std::string& word : words)
    sizes.push_back(parse_decimal(word) ? Json(*parse_decimal(word)) : Json(word));
  return {solution_from_json(Field(Json{{"batches", sizes}}), members)};
}

ParsedSolution from_object(std::string_view text, const Instance::Data& instance) {
  const Json document = parse_json(text);
  const Field top(document);
  const auto& members = model_named(instance.model).solution_members;
  if (document.contains("solution")) {
    if (top["model"].present()) top["model"].one_of({instance.model});
    return {solution_from_json(top["solution"], members)};
  }
  if (members[0] != "sequence") return {solution_from_json(top, members)};
  top.allow_only(members);
  return sequence_of(top["sequence"].names({1, 1'000'000, "job"}), instance);
}

}  // namespace

ParsedSolution parse_solution(const Instance& instance, std::string_view text) {
  const std::string decoded = decode_text(text);
  if (trim(decoded).empty()) throw InputError("it is empty");
  ParsedSolution parsed =
      (trim(decoded).starts_with('{') ? from_object : from_list)(decoded, instance.data());
  evaluate(instance, parsed.solution);
  return parsed;
}

Solution read_solution(const Instance& instance, const std::filesystem::path& file) {
  return naming(display_name(file),
                [&] { return parse_solution(instance, read_bytes(file)).solution; });
}

}  // namespace wright
