// Wright's public interface: read an instance, solve it, evaluate a solution.
// Every function may be called from several threads at once. None installs a signal handler.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#pragma GCC visibility push(default)
namespace wright {

// A malformed instance, solution or option. The message names the field and what is allowed.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The back end asked for cannot run here. The message says why.
class BackendUnavailable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A validated, immutable instance of one of the models. Cheap to copy.
class Instance {
 public:
  struct Data;  // internal
  explicit Instance(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  const std::string& name() const;
  std::string_view model() const;
  std::vector<std::string> heuristics() const;
  const Data& data() const { return *data_; }

 private:
  std::shared_ptr<const Data> data_;
};

struct ReadOptions {
  // Field and value, as for --set: the value is JSON or a bare word, and `null` removes the field.
  std::vector<std::pair<std::string, std::string>> overrides = {};
  std::string instance = {};    // as for --instance
  std::string format = "auto";  // as for --input-format
  std::string columns = {};     // as for --columns
  std::string rows = {};        // as for --rows
  std::string sheet = {};       // as for --sheet
  // Told of each column or field that has no effect, and of each guess that could be wrong.
  std::function<void(const std::string&)> on_warning = {};
};

// The path "-" is standard input.
std::vector<Instance> read_instances(const std::filesystem::path& file, const ReadOptions& = {});
// These two refuse input that holds several instances.
Instance read_instance(const std::filesystem::path& file, const ReadOptions& = {});
Instance parse_instance(std::string_view text, const ReadOptions& = {});

struct Operation {
  int job = 0;
  int stage = 0;
  int machine = 0;
  int worker = 0;

  bool operator==(const Operation&) const = default;
};

// Each model uses some of these members and leaves the rest empty. Everything counts from 1.
struct Solution {
  std::vector<double> batches = {};  // sizes, nearest the due date first
  std::vector<int> sequence = {};
  std::vector<int> operators = {};
  std::vector<std::vector<int>> preprocess = {};
  std::vector<Operation> operations = {};

  bool operator==(const Solution&) const = default;
};

// Reads a solution object, a whole result or a plain list, and checks that it fits the instance.
Solution read_solution(const Instance&, const std::filesystem::path& file);

// One bar of a schedule. A member that the model does not have is 0.
struct Activity {
  enum class Kind : std::uint8_t { kSetup, kWork, kPreprocess };
  Kind kind = Kind::kWork;
  int job = 0;
  int batch = 0;
  int stage = 0;
  int machine = 0;
  int worker = 0;
  double start = 0;
  double end = 0;
  double normal_duration = 0;  // what it would take with no learning or forgetting
};

struct Evaluation {
  bool feasible = true;
  std::string reason = {};  // the broken constraint
  double objective = 0;
  std::vector<Activity> schedule = {};
};

// Scores a solution straight from the model's definition.
Evaluation evaluate(const Instance&, const Solution&);

enum class Backend : std::uint8_t { kAuto, kCpu, kCuda };
enum class Status : std::uint8_t { kOptimal, kFeasible, kInfeasible, kUnknown };
enum class Stop : std::uint8_t { kTimeLimit, kGap, kInterrupt, kGpuFault };

struct Progress {
  double seconds = 0;
  std::optional<double> objective = {};
  std::optional<double> lower_bound = {};
  std::optional<double> fraction_done = {};  // known for enumeration only
  std::uint64_t evaluated = 0;
  std::uint64_t nodes = 0;
};

struct Options {
  std::string method = "auto";  // "auto", "exhaustive", "bnb" or one of Instance::heuristics()
  Backend backend = Backend::kAuto;
  int threads = 0;                        // 0: every core
  std::optional<double> time_limit = {};  // seconds
  double gap = 0;
  std::uint64_t memory_limit = 0;  // bytes; 0: a safe share of the machine or device
  std::optional<Solution> start = {};
  std::filesystem::path checkpoint = {};  // resumed if it exists
  double checkpoint_every = 60;           // seconds
  std::stop_token stop = {};
  // Called on the thread that called solve, a few times a second or more.
  std::function<void(const Progress&)> on_progress = {};
  std::function<void(const std::string&)> on_warning = {};
  // At most one of these three asks solve for a list of solutions.
  std::uint64_t best = 0;  // so many of the best
  bool all_optima = false;
  std::optional<double> within = {};   // 0.02: those within 2% of the optimum
  std::uint64_t max_solutions = 1000;  // the list is cut there, but its count is not
};

struct Listed {
  double objective = 0;
  Solution solution = {};
};

struct Stats {
  std::uint64_t evaluated = 0;  // complete solutions scored by enumeration
  std::uint64_t nodes = 0;      // children bounded
  double seconds = 0;
  int threads = 1;
  // The GPUs that took part, and their part of the counts above. The rest is the CPU's.
  int gpus = 0;
  std::uint64_t gpu_evaluated = 0;
  std::uint64_t gpu_nodes = 0;
};

struct Result {
  Status status = Status::kUnknown;
  std::optional<double> objective = {};
  std::optional<double> lower_bound = {};
  std::optional<double> gap = {};
  std::optional<Solution> solution = {};
  std::vector<Activity> schedule = {};
  std::string method = {};
  Backend backend = Backend::kCpu;
  std::optional<Stop> stopped_by = {};
  Stats stats = {};
  // If a list was asked for. The status is kOptimal only if both are proved.
  std::vector<Listed> solutions = {};  // best first, and equal ones in the order of enumeration
  std::string count = {};              // in decimal digits, because it may pass 2^64
};

// Under Backend::kCuda, the last GPU failed. A checkpoint, if one was asked for, has been saved.
class BackendFailed : public BackendUnavailable {
 public:
  BackendFailed(const std::string& message, Result so_far)
      : BackendUnavailable(message), result_(std::make_shared<Result>(std::move(so_far))) {}

  const Result& result() const { return *result_; }

 private:
  std::shared_ptr<const Result> result_;
};

Result solve(const Instance&, const Options& = {});

struct LandscapeOptions {
  std::vector<double> ranks = {};            // the values to rank
  std::vector<std::string> heuristics = {};  // the heuristics to run and rank
  int bins = 0;                              // 0: as suits the values
};

// Bin i counts the values from edges[i] to before edges[i + 1].
struct Histogram {
  std::vector<double> edges = {};
  std::vector<std::uint64_t> counts = {};
};

struct Ranked {
  double objective = 0;
  std::uint64_t better = 0;
  std::uint64_t equal = 0;
  std::string heuristic = {};  // empty for a value that was given
};

// The figures are over the feasible solutions. Unless it is complete, only over those it has seen.
struct Landscape {
  bool complete = false;
  std::uint64_t total = 0;
  std::uint64_t feasible = 0;
  std::optional<double> best = {}, worst = {}, mean = {}, standard_deviation = {};
  std::uint64_t optima = 0;
  Histogram histogram = {};
  std::vector<Ranked> ranks = {};
  std::vector<Ranked> heuristics = {};  // those that found a schedule
  Backend backend = Backend::kCpu;
  std::optional<Stop> stopped_by = {};
  Stats stats = {};
};

// Scores every solution. Refuses an instance on which that would take far too long.
Landscape landscape(const Instance&, const LandscapeOptions& = {}, const Options& = {});

struct FrontPoint {
  double first = 0;
  double second = 0;
  Solution solution = {};
};

struct Front {
  Status status = Status::kUnknown;  // kOptimal only if it is proved to be the whole front
  std::string first_objective = {}, second_objective = {};
  std::vector<FrontPoint> points = {};  // by rising first value
  std::string method = {};
  Backend backend = Backend::kCpu;
  std::optional<Stop> stopped_by = {};
  Stats stats = {};
};

// The Pareto front of two objectives, such as "makespan" and "total-tardiness".
Front front(const Instance&, const std::string& first, const std::string& second,
            const Options& = {});

// One line of JSON, as the command line's --json writes it.
std::string to_json(const Instance&, const Result&);
std::string to_json(const Instance&, const Evaluation&);
std::string to_json(const Instance&, const Landscape&);
std::string to_json(const Instance&, const Front&);

}  // namespace wright
#pragma GCC visibility pop
