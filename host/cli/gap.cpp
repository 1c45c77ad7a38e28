#include <fmt/core.h>
#include <mutex>

#include <algorithm>

#include "host/cli/commands.hpp"
#include "host/cli/interrupt.hpp"
#include "host/cli/output.hpp"
#include "host/cli/progress_line.hpp"
#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "host/report/gap_report.hpp"
#include "host/study/gap.hpp"

namespace wright::cli {
namespace {

namespace fs = std::filesystem;

struct GapCommand {
  std::vector<std::string> paths;
  ReadOptions reading;
  GapRequest request;
  std::string claims_file;
  std::string report_file;
  std::string plot_file;
  EntryOptions wanted;
  bool summary_only = false;
  Output output;

  // By name, without hidden files, other kinds of file, and this command's own files.
  std::vector<fs::path> files_in(const fs::path& folder) const {
    std::vector<fs::path> files;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      const fs::path& path = entry->path();
      std::error_code ignored;
      const bool is_hidden = path.filename().string().starts_with('.');
      if (is_hidden) entry.disable_recursion_pending();
      const std::string extension = lower_case(path.extension().string());
      const bool is_instance =
          extension.empty() ||
          std::ranges::count(split(".json .jsonl .csv .tsv .txt .dat .fsp .xlsx", " "), extension) >
              0;
      const bool is_own =
          fs::equivalent(path, claims_file, ignored) || fs::equivalent(path, output.file, ignored);
      if (!is_hidden && is_instance && !is_own && entry->is_regular_file(ignored))
        files.push_back(path);
    }
    std::ranges::sort(files);
    if (error) throw InputError("cannot be listed: " + error.message());
    if (files.empty())
      throw InputError(
          "the folder holds no .json, .jsonl, .csv, .tsv, .txt, .dat, .fsp or .xlsx file");
    return files;
  }

  void add(const fs::path& path) {
    try {
      if (std::error_code ignored; fs::is_directory(path, ignored)) {
        for (const fs::path& file : files_in(path)) add(file);
      } else {
        std::ranges::move(read_entries(read_bytes(path), display_name(path), reading, wanted),
                          std::back_inserter(request.entries));
      }
    } catch (const InputError& error) {
      request.entries.push_back({.name = display_name(path), .error = error.what()});
    }
  }

  GapStudy study() {
    ProgressLine line(output.quiet);
    request.on_progress = [&](std::size_t done) {
      const std::size_t total = request.entries.size();
      if (total < 1000 || done % 16 == 0)
        line.show(fmt::format("{}  {} of {} instances",
                              progress_bar(static_cast<double>(done) / static_cast<double>(total)),
                              done, total));
    };
    std::mutex warning;  // instances may be solved side by side
    request.options.on_warning = [&](const std::string& message) {
      const std::scoped_lock lock(warning);
      output.warn(message);
    };
    return study_gaps(request);
  }

  int run() {
    std::vector<Format> formats = kGapReportFormats;
    formats.insert(formats.begin(), Format::kText);
    output.choose_format(formats);
    const Format report_format = format_for(report_file, kGapReportFormats);
    if (request.group_by.empty()) request.group_by = wanted.sweep.fields;
    wanted.keeps_fields = !request.group_by.empty();
    reading.on_warning = output.warner();
    std::vector<std::string> warnings;
    if (!claims_file.empty())
      request.claims = naming(display_name(claims_file),
                              [&] { return read_claims(read_bytes(claims_file), warnings); });
    for (const std::string& warning : warnings)
      output.warn(display_name(claims_file) + ": " + warning);
    for (const std::string& path : paths) add(path);
    bool all_read = true;
    for (const ReadEntry& entry : request.entries) {
      if (!entry.instance) tell(entry.name + ": " + entry.error);
      all_read &= entry.instance.has_value();
    }
    if (std::ranges::none_of(request.entries,
                             [](const ReadEntry& entry) { return entry.instance.has_value(); }))
      return kExitBadInput;
    request.options.stop = stop_on_interrupt();
    const GapStudy found = study();
    deliver_beside(
        plot_file, [&] { return gap_file(found, Format::kSvg, true); },
        [&] {
          deliver_beside(
              report_file, [&] { return gap_file(found, report_format, summary_only); },
              [&] { output.append(gap_file(found, output.format, summary_only)); });
        });
    if (request.options.stop.stop_requested()) return kExitInterrupted;
    return all_read ? kExitResult : kExitBadInput;
  }
};

}  // namespace

Action declare_gap(Arguments& arguments) {
  const auto command = std::make_shared<GapCommand>();
  arguments.positionals("FILE", command->paths,
                        "Instance files, folders of them, or - for standard input");
  const auto add_heuristics = [=](const std::string& list) {
    std::vector<std::string>& names = command->request.heuristics;
    for (const std::string_view name : split(list, ","))
      if (std::ranges::count(names, name) == 0) names.emplace_back(name);
  };
  arguments.repeatable("--heuristic", "NAME,...", add_heuristics,
                       "The built-in heuristics to run (default: the usual ones). fcfs, lpt, "
                       "least-slack and critical-ratio run only if named. The name none runs none");
  arguments.text(
      "--claims", "FILE.csv", command->claims_file,
      "A table of your own results. Its columns are instance, label, and solution or objective");
  const auto add_groups = [=](const std::string& list) {
    for (const std::string_view field : split(list, ","))
      command->request.group_by.emplace_back(field);
  };
  arguments.repeatable(
      "--group-by", "FIELD,...", add_groups,
      "Also summarise by size, jobs, machines or any field (default: the swept fields)");
  arguments.flag(
      "--share-better", command->request.wants_shares,
      "Also give the share of all solutions that beat each heuristic. This scores every solution");
  arguments.sweep(command->wanted.sweep);
  arguments.svg_file("--plot", command->plot_file, "Also plot the summary, as SVG");
  arguments.flag("--summary", command->summary_only, "Show only the summary of each heuristic");
  arguments.output_file(
      "--report", command->report_file,
      "Also write a report: HTML with plots, or the format that the name asks for");
  arguments.searching(command->request.options);
  arguments.reading(command->reading);
  command->output.declare(arguments);
  command->output.declare_tables(arguments);
  arguments.examples(
      "  wright gap data/flow-shop/shoes.json\n"
      "  wright gap data/flow-shop/shoes.json --claims data/claims.csv --report gaps.html\n"
      "  wright generate single-batch --parts 50 --count 100 | wright gap - --summary\n"
      "The time limit applies to each proof and to each run of a heuristic.");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
