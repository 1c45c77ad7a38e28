#include "host/cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>

#include "host/cli/commands.hpp"
#include "host/io/file_format.hpp"
#include "host/io/files.hpp"
#include "host/io/words.hpp"
#include "host/problem/threads.hpp"

namespace wright::cli {
namespace {

std::uint64_t parse_size(const std::string& text) {
  double count = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  const std::string unit = lower_case(stop);
  double scale = 1;
  for (const std::string prefix : {"", "k", "m", "g", "t"}) {
    const bool matches = unit == prefix || unit == prefix + "b" || unit == prefix + "ib";
    if (error == std::errc() && matches && count * scale >= 1024 && count * scale <= 0x1p60)
      return static_cast<std::uint64_t>(count * scale);
    scale *= 1024;
  }
  throw InputError(quote(text) + " is not allowed; give a size of at least 1K, as in 512M or 2G");
}

std::pair<std::string, std::string> parse_override(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string::npos)
    throw InputError(quote(text) + " is not allowed; give FIELD=VALUE, as in parts=30");
  return {text.substr(0, equals), text.substr(equals + 1)};
}

CLI::Option* add_option(CLI::App& command, const std::string& name, const char* value_name,
                        Arguments::Take take, const char* help) {
  const auto take_all = [name, take = std::move(take)](const CLI::results_t& values) {
    for (const std::string& value : values) naming(name, [&] { take(value); });
    return true;
  };
  return command.add_option(name, take_all, help)->type_name(value_name);
}

}  // namespace

void Arguments::positional(const char* name, std::string& target, const char* help) {
  command_.add_option(name, target, help)->required()->type_name("");
}

void Arguments::positionals(const char* name, std::vector<std::string>& target, const char* help) {
  command_.add_option(name, target, help)->required()->type_name("");
}

void Arguments::optional_positionals(const char* name, std::vector<std::string>& target,
                                     const char* help) {
  command_.add_option(name, target, help)->type_name("");
}

void Arguments::flag(const char* name, bool& target, const char* help) {
  command_.add_flag(name, target, help);
}

void Arguments::option(const std::string& name, const char* value_name, Take take,
                       const char* help) {
  add_option(command_, name, value_name, std::move(take), help)->take_last();
}

void Arguments::repeatable(const char* name, const char* value_name, Take take, const char* help) {
  add_option(command_, name, value_name, std::move(take), help)->take_all();
}

void Arguments::several(const char* name, const char* value_name, Take take, const char* help) {
  add_option(command_, name, value_name, std::move(take), help)
      ->take_all()
      ->expected(1, -1)
      ->allow_extra_args();
}

void Arguments::text(const char* name, const char* value_name, std::string& target,
                     const char* help) {
  option(name, value_name, [&](const std::string& value) { target = value; }, help);
}

void Arguments::output_file(const char* name, std::string& target, const char* help) {
  const auto take = [&target, writes = team_.leads()](const std::string& path) {
    if (writes && path != "-") require_writable(path);
    target = path;
  };
  option(name, "FILE", take, help);
}

void Arguments::svg_file(const char* name, std::string& target, const char* help) {
  const auto take = [&target, writes = team_.leads()](const std::string& path) {
    format_for(path, {Format::kSvg});
    if (writes && path != "-") require_writable(path);
    target = path;
  };
  option(name, "FILE.svg", take, help);
}

void Arguments::examples(const char* lines) { command_.footer(std::string("Examples:\n") + lines); }

void Arguments::overrides(Overrides& list) {
  repeatable(
      "--set", "FIELD=VALUE",
      [&](const std::string& text) { list.push_back(parse_override(text)); },
      "Set a field of the instance. The value null removes the field");
}

void Arguments::sweep(Sweep& sweep) {
  const auto take = [&sweep](const std::string& text) {
    const auto [field, values] = parse_override(text);
    sweep.add(field, values);
  };
  repeatable(
      "--sweep", "FIELD=V,...", take,
      "Repeat each instance for each value of a field. FIRST:LAST:STEP gives a range of values");
}

void Arguments::reading(ReadOptions& options) {
  overrides(options.overrides);
  text("--instance", "K|NAME", options.instance,
       "Choose one instance from a file of several, by name or by number from 1");
  text("--input-format", "NAME", options.format,
       "The file's format: auto (default), json, table, taillard, machine-rows, job-rows, pairs or "
       "or-library");
  repeatable(
      "--columns", "[HEADING=]ROLE,...",
      [&](const std::string& text) {
        options.columns += (options.columns.empty() ? "" : ",") + text;
      },
      "Say what a table's columns hold. The roles are job, time, weight, rank, due, release, "
      "position-weight, machine, step and ignore");
  text("--rows", "jobs|machines", options.rows,
       "Say whether a table has a row for each job or for each machine (default: detected)");
  text("--sheet", "K|NAME", options.sheet,
       "The workbook's sheet to read (default: the first that holds a table)");
}

void Arguments::searching(Options& options) {
  option(
      "--backend", "NAME", [&](const std::string& text) { options.backend = parse_backend(text); },
      "Where to search: cpu, cuda (GPUs) or auto (both, the default)");
  option(
      "--threads", "N",
      [&](const std::string& text) {
        options.threads = static_cast<int>(parse_whole(text, 1, kMostThreads));
      },
      "The number of CPU threads (default: every core)");
  option(
      "--time-limit", "SECONDS",
      [&](const std::string& text) { options.time_limit = parse_number(text, 0, 1e9); },
      "Stop after this time and report the best schedule so far");
  option(
      "--memory-limit", "SIZE",
      [&](const std::string& text) { options.memory_limit = parse_size(text); },
      "Memory for the search's open nodes, as in 512M or 2G (default: a quarter of the machine's)");
}

int dispatch(int argc, char** argv, const std::vector<Command>& commands, Team& team) {
  CLI::App app(
      "Wright finds and proves optimal schedules for shops whose workers learn and forget.",
      "wright");
  app.set_version_flag("--version", "wright " WRIGHT_VERSION);
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(32);
  std::vector<Action> actions;
  std::vector<std::string_view> names;
  for (const Command& command : commands) {
    Arguments arguments(*app.add_subcommand(command.name, command.summary), team);
    actions.push_back(command.declare(arguments));
    names.emplace_back(command.name);
  }
  Arguments(app, team).examples(
      "  wright solve data/single-batch/paper.json\n"
      "  wright solve data/flexible-flow-shop/paper.json --gantt schedule.svg\n"
      "  wright gap data/flow-shop/shoes.json\n"
      "  wright solve --help");
  if (argc > 1 && argv[1][0] != '-' && std::ranges::find(names, argv[1]) == names.end())
    throw InputError(fmt::format("unknown command {}{}; see wright --help", quote(argv[1]),
                                 did_you_mean(argv[1], names)));
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return team.leads() ? app.exit(request) : kExitResult;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see --help", error.what()));
  }
  for (std::size_t i = 0; i < commands.size(); ++i)
    if (app.got_subcommand(commands[i].name))
      return commands[i].uses_team || team.leads() ? actions[i]() : kExitResult;
  throw InputError("a command is required\n\n" + app.help());
}

}  // namespace wright::cli
