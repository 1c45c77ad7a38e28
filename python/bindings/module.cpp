// wright._core: the library for the Python package. Documents cross as JSON text, so that the
// package checks nothing itself and gives the command line's messages.
#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <mutex>
#include <nlohmann/json.hpp>

#include "host/api/solution_text.hpp"
#include "host/api/survey.hpp"
#include "host/cli/program.hpp"
#include "host/io/file_format.hpp"
#include "host/io/files.hpp"
#include "host/io/json_text.hpp"
#include "host/io/option_values.hpp"
#include "host/io/solution_json.hpp"
#include "host/problem/run.hpp"
#include "host/report/gantt.hpp"
#include "host/report/gap_report.hpp"
#include "host/report/names.hpp"
#include "host/report/survey_report.hpp"
#include "host/report/text.hpp"
#include "host/study/gap.hpp"
#include "host/study/generate.hpp"
#include "host/study/shards.hpp"
#include "python/bindings/interrupt.hpp"

namespace wright::python {
namespace {

namespace nb = nanobind;
using Texts = std::vector<std::string>;
// An instance, and its fields as JSON.
using Loaded = std::vector<std::pair<Instance, std::string>>;

std::string_view bytes_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

// A message may quote a file's name or bytes, which need not be UTF-8.
nb::str text_of(std::string_view text) {
  return nb::steal<nb::str>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}

// With keywords in place of the command line's flags.
nb::object message_of(std::string_view text) {
  return nb::module_::import_("wright._messages").attr("in_python")(text_of(text));
}

void warn(const Texts& warnings) {
  for (const std::string& warning : warnings)
    nb::module_::import_("warnings")
        .attr("warn")(message_of(warning), nb::handle(PyExc_UserWarning), 2);
}

// Runs the library without the GIL. Ctrl-C or a callback's exception stops it, and is kept, so that
// the package can raise it with the result so far.
class Call {
 public:
  Call(Options& options, nb::handle on_progress) : on_progress_(on_progress) {
    options.stop = watch_.token();
    options.on_warning = [this](const std::string& warning) {
      const std::scoped_lock lock(mutex_);
      warnings_.push_back(warning);
    };
  }

  // On the thread that called. It also notices an interrupt that no signal brought.
  template <class... Values>
  void report(const Values&... values) {
    constexpr double kSecondsBetween = 0.1;
    if (raised_.is_valid() || clock_.seconds() < next_report_) return;
    next_report_ = clock_.seconds() + kSecondsBetween;
    const nb::gil_scoped_acquire gil;
    catching([&] {
      if (!on_progress_.is_none()) on_progress_(values...);
    });
  }

  // What was raised, or None.
  nb::object finish() {
    if (!raised_.is_valid()) catching([] {});
    warn(warnings_);
    if (raised_.is_valid()) return raised_;
    return nb::none();
  }

 private:
  template <class Action>
  void catching(Action action) try {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    action();
  } catch (const nb::python_error& error) {
    // Before Python 3.12, an exception from C code may be just its class.
    const nb::handle value = error.value();
    raised_ = value.is_valid() && !value.is_none() ? nb::borrow(value) : error.type()();
    watch_.stop();
  }

  nb::handle on_progress_;
  InterruptWatch watch_;
  Stopwatch clock_;
  double next_report_ = 0;
  nb::object raised_;
  std::mutex mutex_;
  Texts warnings_;
};

template <class Action>
auto without_gil(Action action) {
  const nb::gil_scoped_release released;
  return action();
}

Loaded parse(std::string_view bytes, const std::string& name, ReadOptions options) {
  Texts warnings;
  options.on_warning = [&](const std::string& warning) { warnings.push_back(warning); };
  Loaded loaded;
  for (ReadEntry& entry : without_gil([&] {
         return read_entries(bytes, name, options, {.stops_at_error = true, .keeps_fields = true});
       })) {
    if (!entry.instance) throw InputError(entry.name + ": " + entry.error);
    loaded.emplace_back(std::move(*entry.instance), std::move(entry.fields));
  }
  warn(warnings);
  return loaded;
}

Solution solution_in(const Instance& instance, const std::string& text) {
  ParsedSolution parsed = naming("solution", [&] { return parse_solution(instance, text); });
  if (!parsed.doubt.empty()) warn({parsed.doubt});
  return std::move(parsed.solution);
}

Options options_of(const std::string& method, const std::string& backend, int threads,
                   std::optional<double> time_limit, double gap, std::uint64_t memory_limit) {
  return {.method = method,
          .backend = naming("backend", [&] { return parse_backend(backend); }),
          .threads = threads,
          .time_limit = time_limit,
          .gap = gap,
          .memory_limit = memory_limit};
}

using Checkpoint = std::optional<std::filesystem::path>;

// Also returns what was raised meanwhile, or None.
std::pair<Solved, nb::object> search(Options options, const Checkpoint& checkpoint,
                                     nb::handle on_progress,
                                     const std::function<Solved(const Options&)>& run) {
  options.checkpoint = checkpoint.value_or("");
  Call call(options, on_progress);
  options.on_progress = [&](const Progress& now) {
    call.report(now.seconds, now.objective, now.lower_bound, now.fraction_done);
  };
  Solved solved = without_gil([&] { return run(options); });
  return {std::move(solved), call.finish()};
}

nb::tuple solve_one(const Instance& instance, Options options,
                    const std::optional<std::string>& start, const Checkpoint& checkpoint,
                    nb::handle on_progress) {
  if (start) options.start = solution_in(instance, *start);
  const auto [solved, raised] =
      search(std::move(options), checkpoint, on_progress,
             [&](const Options& own) { return solve_in({}, instance, own); });
  const Result& result = solved.result;
  return nb::make_tuple(name_of(result.status), result.objective, to_json(instance, result),
                        verdict_text(result), solved.gpu_fault, raised);
}

nb::tuple survey_outcome(const Instance& instance, const std::pair<Solved, nb::object>& outcome) {
  const auto& [solved, raised] = outcome;
  const Json document = survey_json(instance, solved);
  return nb::make_tuple(dump_json(document), text_of(survey_file({document}, Format::kText)),
                        text_of(survey_plot(document)), solved.gpu_fault, raised);
}

nb::tuple landscape_of_one(const Instance& instance, const std::vector<double>& ranks,
                           const Texts& heuristics, int bins, const Options& options,
                           const Checkpoint& checkpoint, nb::handle on_progress) {
  return survey_outcome(instance, search(options, checkpoint, on_progress, [&](const Options& own) {
                          return landscape_in({}, instance, {ranks, heuristics, bins}, own);
                        }));
}

nb::tuple front_of_one(const Instance& instance, const Texts& objectives, const Options& options,
                       const Checkpoint& checkpoint, nb::handle on_progress) {
  return survey_outcome(instance, search(options, checkpoint, on_progress, [&](const Options& own) {
                          return front_in({}, instance, objectives, own);
                        }));
}

// Each claim is a label, a solution, and why there is none. `fields` is empty unless it groups.
nb::tuple study(
    const std::vector<Instance>& instances,
    const std::vector<std::vector<std::tuple<std::string, std::string, std::string>>>& claims,
    const Texts& group_by, const Texts& fields, bool wants_shares, const Options& options,
    nb::handle on_progress) {
  GapRequest request{.entries = {},
                     .heuristics = {"none"},
                     .claims = {},
                     .options = options,
                     .on_progress = {},
                     .group_by = group_by,
                     .wants_shares = wants_shares};
  for (std::size_t i = 0; i < instances.size(); ++i) {
    request.entries.push_back(
        {instances[i].name(), instances[i], "", fields.empty() ? "" : fields.at(i)});
    for (const auto& [label, solution, fault] : claims.at(i))
      request.claims.push_back({.label = label, .solution = solution, .entry = i, .fault = fault});
  }
  Call call(request.options, on_progress);
  request.on_progress = [&](std::size_t done) { call.report(done); };
  const GapStudy found = without_gil([&] { return study_gaps(request); });
  nb::object raised = call.finish();
  return nb::make_tuple(gap_file(found, Format::kJson, false), gap_file(found, Format::kText, true),
                        gap_file(found, Format::kHtml, false), gap_html_overview(found),
                        gap_file(found, Format::kLatex, true), gap_file(found, Format::kCsv, false),
                        gap_file(found, Format::kSvg, true), raised);
}

Loaded draw(const std::string& model, const Overrides& options, const Overrides& fields,
            const Overrides& swept, bool whole_grid, bool taillard, bool no_effects) {
  Texts warnings;
  GenerateRequest request{
      .model = model,
      .whole_grid = whole_grid,
      .taillard = taillard,
      .overrides = fields,
      .no_effects = no_effects,
      .on_warning = [&](const std::string& warning) { warnings.push_back(warning); }};
  for (const auto& [field, values] : swept) request.sweep.add(field, values);
  for (const auto& option : options)
    naming("--" + option.first, [&] { request.set_option(option.first, option.second); });
  Loaded loaded;
  generate(request, [&](const Generated& made) {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    loaded.emplace_back(make_instance(parse_json(made.json), made.name), made.json);
  });
  warn(warnings);
  return loaded;
}

int run_command_line(Texts arguments) {
  std::vector<char*> argv;
  for (std::string& argument : arguments) argv.push_back(argument.data());
  return cli::run_alone(static_cast<int>(argv.size()), argv.data());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) try {
  std::rethrow_exception(thrown);
} catch (const InputError& error) {
  PyErr_SetObject(PyExc_ValueError, message_of(error.what()).ptr());
}

void define(nb::module_& core) {
  using namespace nb::literals;
  nb::set_leak_warnings(false);  // notebooks and daemon threads hold instances to the end
  nb::register_exception_translator(translate);
  core.attr("version") = WRIGHT_VERSION;
  nb::class_<Instance>(core, "Instance")
      .def_prop_ro("name", [](const Instance& self) { return text_of(self.name()); })
      .def_prop_ro("model", &Instance::model)
      .def_prop_ro("heuristics", &Instance::heuristics)
      .def_prop_ro("extra_rules",
                   [](const Instance& self) { return self.data().problem->extra_rules(); })
      .def_prop_ro("jobs", [](const Instance& self) { return self.data().problem->outline().jobs; })
      .def_prop_ro("machines",
                   [](const Instance& self) { return self.data().problem->outline().machines; });
  nb::class_<Options>(core, "Options")
      .def_rw("best", &Options::best)
      .def_rw("all_optima", &Options::all_optima)
      .def_rw("within", &Options::within)
      .def_rw("max_solutions", &Options::max_solutions);
  core.def("options", options_of, "method"_a, "backend"_a, "threads"_a, "time_limit"_a.none(),
           "gap"_a, "memory_limit"_a);
  core.def("read_file", [](const std::filesystem::path& file) {
    const std::string bytes = naming(display_name(file), [&] { return read_bytes(file); });
    return nb::bytes(bytes.data(), bytes.size());
  });
  core.def("write_file", [](const std::filesystem::path& file, const Texts& extensions,
                            const Texts& contents) {
    std::vector<Format> offered;
    for (const std::string& extension : extensions)
      offered.push_back(format_for("file" + extension, kGapReportFormats));
    const std::string& content =
        contents.at(std::ranges::find(offered, format_for(file, offered)) - offered.begin());
    write_whole(file, content);
    return text_of(content);
  });
  core.def("parse", [](const nb::bytes& bytes, const nb::bytes& name, const Overrides& overrides,
                       const Texts& flags) {
    return parse(bytes_of(bytes), std::string(bytes_of(name)),
                 {overrides, flags.at(0), flags.at(1), flags.at(2), flags.at(3), flags.at(4)});
  });
  core.def("restore", [](const std::string& fields, const std::string& name) {
    return make_instance(parse_json(fields), name);
  });
  core.def("solve", solve_one, "instance"_a, "options"_a, "start"_a.none(), "checkpoint"_a.none(),
           "on_progress"_a.none());
  core.def("landscape", landscape_of_one, "instance"_a, "ranks"_a, "heuristics"_a, "bins"_a,
           "options"_a, "checkpoint"_a.none(), "on_progress"_a.none());
  core.def("front", front_of_one, "instance"_a, "objectives"_a, "options"_a, "checkpoint"_a.none(),
           "on_progress"_a.none());
  core.def("evaluate", [](const Instance& instance, const std::string& solution) {
    const Solution parsed = solution_in(instance, solution);
    const Evaluation evaluation = evaluate(instance, parsed);
    return std::tuple(to_json(instance, evaluation), verdict_text(evaluation),
                      dump_json(solution_to_json(parsed)));
  });
  core.def(
      "gantt",
      [](const Instance& instance, const std::optional<std::string>& solution,
         const std::string& verdict) {
        return gantt_chart(
            instance,
            solution ? evaluate(instance, parse_solution(instance, *solution).solution).schedule
                     : std::vector<Activity>(),
            verdict);
      },
      "instance"_a, "solution"_a.none(), "verdict"_a);
  core.def("study", study, "instances"_a, "claims"_a, "group_by"_a, "fields"_a, "share_better"_a,
           "options"_a, "on_progress"_a.none());
  core.def("generate", draw);
  core.def("main", [](const std::vector<nb::bytes>& arguments) {
    Texts texts;
    for (const nb::bytes& argument : arguments) texts.emplace_back(bytes_of(argument));
    return run_command_line(texts);
  });
}

}  // namespace
}  // namespace wright::python

NB_MODULE(_core, core) { wright::python::define(core); }
