#include "host/study/hardware_bench.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "host/api/read.hpp"
#include "host/api/solve.hpp"
#include "host/problem/enumeration.hpp"
#include "host/search/workers/hardware.hpp"
#include "host/study/generate.hpp"

namespace wright {
namespace {

struct Workload {
  const char* model;
  const char* method;
  std::vector<int> sizes;
  Sizes shape = {};
  bool classical = false;  // the tree with a vector kernel
};

const std::vector<Workload>& workloads() {
  static const std::vector<Workload> all = {
      {"single-batch", "exhaustive", {16, 20, 24, 28, 32, 36, 40}},
      {"single-batch", "bnb", {25, 50, 100, 200, 400, 800}},
      {"flow-shop", "exhaustive", {8, 9, 10, 11, 12, 13, 14}},
      {"flow-shop", "bnb", {10, 12, 14, 16, 18, 20}, {.machines = 20}, true},
      {"single-machine", "exhaustive", {8, 9, 10, 11, 12, 13, 14}},
      {"single-machine", "bnb", {12, 16, 20, 24, 28, 32, 36}},
      {"operator-batch", "exhaustive", {10, 14, 18, 22, 26, 30}},
      {"operator-batch", "bnb", {25, 50, 100, 200, 400}, {.machines = 6, .operators = 6}},
      {"preprocess-batch", "exhaustive", {6, 8, 10, 12, 14, 16}},
      {"preprocess-batch", "bnb", {100, 1000, 10'000}, {.machines = 6}},
      {"flexible-flow-shop", "exhaustive", {2, 3, 4, 5}, {.machines = 2, .workers = 2}},
      {"flexible-flow-shop", "bnb", {5, 6, 7, 8, 9, 10}}};
  return all;
}

std::string why_no_gpu(const Options& options) {
  if (options.backend == Backend::kCpu) return "--backend cpu leaves it out";
  if (!gpu_inventory().fault.empty()) return gpu_inventory().fault;
  return gpu_inventory().gpus.front().name == "PTX interpreter"
             ? "the PTX interpreter is not a GPU and is never timed"
             : "";
}

void require_agreement(const Instance& instance, const Result& a, const Result& b) {
  const double tolerance = optimality_tolerance(a.objective.value_or(0));
  const auto is_below = [&](const Result& found, const Result& other) {
    return found.objective &&
           (other.status == Status::kInfeasible ||
            (other.lower_bound && *found.objective < *other.lower_bound - tolerance));
  };
  const bool both_enumerated = a.method == "exhaustive" && !a.stopped_by && !b.stopped_by;
  if (is_below(a, b) || is_below(b, a) ||
      (both_enumerated && (a.solution != b.solution || a.stats.evaluated != b.stats.evaluated)))
    throw std::logic_error("two back ends disagree on " + instance.name());
}

BenchRow measure(const Instance& instance, const BenchSeries& series, int size, bool with_gpu,
                 const BenchRequest& request) {
  BenchRow row{size, {}, {}};
  std::vector<Result> results;
  for (std::size_t path = 0; path < kBenchPaths.size(); ++path) {
    if ((path == 1 && !series.has_vector_kernel) || (path == kCudaPath && !with_gpu)) continue;
    if (request.on_progress)
      request.on_progress(fmt::format("{} {}, {} {}, {}", series.model, series.method, size,
                                      series.size_name, kBenchPaths[path]));
    Options options = request.options;
    options.method = series.method;
    options.backend = path == kCudaPath ? Backend::kCuda : Backend::kCpu;
    options.time_limit = request.seconds;
    if (path < 2) options.threads = 1;
    // A short run is repeated, since the first pays for waking threads and loading kernels.
    Result result;
    for (int repeat = 0; repeat == 0 || (repeat < 3 && result.stats.seconds < request.seconds / 10);
         ++repeat) {
      Result again = solve_with(instance, options, path == 0 ? Lanes::kScalar : Lanes::kVector);
      if (repeat == 0 || again.stats.seconds < result.stats.seconds) result = std::move(again);
    }
    for (const Result& other : results) require_agreement(instance, result, other);
    row.paths[path] = {result.stats.seconds, result.stats.evaluated + result.stats.nodes,
                       !result.stopped_by};
    if (result.status == Status::kOptimal) row.objective = result.objective;
    results.push_back(std::move(result));
  }
  return row;
}

BenchSeries run_series(const Workload& workload, bool with_gpu, const BenchRequest& request) {
  const bool has_parts = std::string_view(workload.model).ends_with("batch");
  BenchSeries series{
      workload.model, workload.method, has_parts ? "parts" : "jobs", workload.classical, {}};
  for (const int size : workload.sizes) {
    GenerateRequest wanted{
        .model = workload.model, .sizes = {workload.shape}, .taillard = workload.classical};
    (has_parts ? wanted.sizes[0].parts : wanted.sizes[0].jobs) = size;
    const Instance instance = generate_instances(wanted).front();
    if (series.method == "exhaustive")
      series.has_vector_kernel =
          instance.data().problem->enumeration()->vector_scanner() != nullptr;
    const BenchRow row = measure(instance, series, size, with_gpu, request);
    if (request.options.stop.stop_requested()) break;
    series.rows.push_back(row);
    if (std::ranges::none_of(row.paths, [&](const auto& timing) {
          return timing && timing->seconds < request.seconds / 4;
        }))
      break;
  }
  return series;
}

// Nothing if the method does not take the instance and the user has not asked for it.
std::optional<BenchSeries> run_own(const Instance& instance, const std::string& method,
                                   bool with_gpu, const BenchRequest& request) {
  const Problem& problem = *instance.data().problem;
  const Outline outline = problem.outline();
  BenchSeries series{std::string(instance.model()),
                     method,
                     outline.jobs > 0 ? "jobs" : "parts",
                     true,
                     {},
                     instance.name()};
  try {
    if (method == "exhaustive")
      series.has_vector_kernel = problem.enumeration()->vector_scanner() != nullptr;
  } catch (const TooLarge& limit) {
    if (request.options.method == "auto") return std::nullopt;
    throw InputError(instance.name() + ": " + limit.what());
  }
  series.rows.push_back(measure(instance, series,
                                outline.jobs > 0 ? outline.jobs : static_cast<int>(outline.parts),
                                with_gpu, request));
  return series;
}

}  // namespace

Hardware this_machine() {
  return {cpu_name(), available_threads(), vector_target(), memory_bytes(), gpu_inventory()};
}

BenchReport compare_back_ends(const BenchRequest& request) {
  for (const std::string& model : request.models) model_named(model);
  if (request.options.backend == Backend::kCuda) require_gpus();
  BenchReport report{this_machine(), why_no_gpu(request.options), {}};
  report.threads = request.options.threads > 0 ? request.options.threads : report.hardware.threads;
  const auto wants = [&](std::string_view method) {
    return (request.options.method == "auto" || request.options.method == method) &&
           !request.options.stop.stop_requested();
  };
  for (const Instance& instance : request.instances)
    for (const char* method : {"exhaustive", "bnb"})
      if (wants(method))
        if (auto series = run_own(instance, method, report.no_gpu.empty(), request))
          report.series.push_back(std::move(*series));
  if (!request.instances.empty()) return report;
  for (const Workload& workload : workloads()) {
    if (wants(workload.method) &&
        (request.models.empty() || std::ranges::count(request.models, workload.model) > 0))
      report.series.push_back(run_series(workload, report.no_gpu.empty(), request));
  }
  return report;
}

}  // namespace wright
