#include "host/cli/search_command.hpp"

#include <fmt/core.h>

#include "host/api/read.hpp"
#include "host/cli/interrupt.hpp"
#include "host/cli/progress_line.hpp"
#include "host/io/files.hpp"
#include "host/io/words.hpp"

namespace wright::cli {
namespace {

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos)
    throw InputError(quote(text) + " is not allowed; give I/K with I from 1 to K, as in 3/8");
  const auto count = static_cast<int>(parse_whole(text.substr(slash + 1), 1, kMostShards));
  return {static_cast<int>(parse_whole(text.substr(0, slash), 1, count)), count};
}

}  // namespace

void SearchCommand::declare_file(Arguments& arguments) {
  setting.team = &arguments.team();
  arguments.positional("FILE", file, "The instance file, or - for standard input");
}

void SearchCommand::declare_long_runs(Arguments& arguments) {
  arguments.output_file(
      "--checkpoint", checkpoint_file,
      "Save the search in this file. Running the same command again resumes the search");
  arguments.option(
      "--checkpoint-every", "SECONDS",
      [&](const std::string& text) { options.checkpoint_every = parse_number(text, 0, 1e9); },
      "The time between two saves (default 60)");
  arguments.option(
      "--shard", "I/K", [&](const std::string& text) { setting.shard = parse_shard(text); },
      "Split the search into K parts and search part I. wright merge combines the results");
}

std::vector<Instance> SearchCommand::begin(std::string_view own_flags, bool has_own_flag) {
  if (setting.shard && (output.csv || output.latex))
    throw InputError("a shard writes its whole result as JSON; leave out --csv and --latex");
  output.choose_format(setting.shard ? std::vector{Format::kJson} : kResultFormats);
  output.quiet |= !setting.team->leads();
  options.on_warning = output.warner();
  if (!reading.on_warning) reading.on_warning = output.warner();
  std::vector<Instance> instances =
      parse_instances(read_for_team(file), display_name(file), reading, sweep);
  if (instances.size() > 1 &&
      (has_own_flag || !chart_file.empty() || !checkpoint_file.empty() || setting.shard))
    throw InputError(
        fmt::format("{}, --checkpoint and --shard take one instance, and there are several; "
                    "choose one with --instance, and use no --sweep",
                    own_flags));
  if (checkpoint_file == "-") throw InputError("--checkpoint must name a file");
  if (!checkpoint_file.empty() && (checkpoint_file == output.file || checkpoint_file == chart_file))
    throw InputError("--checkpoint must not name the file of another output");
  options.checkpoint = checkpoint_file;
  setting.save_requested = take_save_request;
  return instances;
}

// Only the leader has the standard input, and perhaps only it has the files.
std::string SearchCommand::read_for_team(const std::string& path) const {
  return naming(display_name(path), [&] {
    return setting.team->from_leader(setting.team->leads() ? read_bytes(path) : "");
  });
}

// Until the first search, Ctrl-C just ends the program.
Solved SearchCommand::with_progress(const std::function<Solved()>& search) {
  if (!options.stop.stop_possible()) options.stop = stop_on_interrupt();
  ProgressLine line(output.quiet);
  options.on_progress = [&](const Progress& progress) { line.show(progress); };
  return search();
}

bool SearchCommand::is_interrupted() const {
  return std::ranges::count(
             setting.team->all_gather(options.stop.stop_requested() ? "stopped" : ""), "stopped") >
         0;
}

}  // namespace wright::cli
