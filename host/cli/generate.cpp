#include "host/study/generate.hpp"

#include "host/cli/commands.hpp"
#include "host/cli/output.hpp"
#include "host/io/files.hpp"

namespace wright::cli {
namespace {

struct GenerateCommand {
  GenerateRequest request;
  std::string folder;
  Output output;

  void write_to_folder(const Generated& made) {
    const auto path = std::filesystem::path(folder) / (made.file_stem + ".json");
    const std::string content = made.json + "\n";
    if (std::error_code ignored;
        std::filesystem::is_regular_file(path, ignored) &&
        naming(path.string(), [&] { return read_bytes(path, SIZE_MAX); }) != content)
      output.warn(path.string() +
                  " held another instance, and is overwritten; use another --folder to keep both");
    write_whole(path, content);
  }

  int run() {
    output.choose_format({Format::kJson});
    request.on_warning = output.warner();
    if (std::error_code ignored; !folder.empty())
      std::filesystem::create_directories(folder, ignored);
    std::string lines;
    generate(request, [&](const Generated& made) {
      if (!folder.empty()) return write_to_folder(made);
      lines += made.json + "\n";
      if (lines.size() > kLargestInputBytes)
        throw InputError("that is over 64 MiB, more than one file may hold; use --folder");
    });
    if (folder.empty()) output.append(lines);
    return kExitResult;
  }
};

}  // namespace

Action declare_generate(Arguments& arguments) {
  const auto command = std::make_shared<GenerateCommand>();
  GenerateRequest& request = command->request;
  arguments.positional("MODEL", request.model,
                       "single-batch, flow-shop, single-machine, operator-batch, preprocess-batch "
                       "or flexible-flow-shop");
  const auto option = [&](const std::string& name, const char* value_name, const char* help) {
    arguments.option(
        "--" + name, value_name,
        [&request, name](const std::string& value) { request.set_option(name, value); }, help);
  };
  option("seed", "N", "The seed of the first instance (default 1). The next instance has N + 1");
  option("count", "K", "How many instances of each size to make (default 1)");
  option("jobs", "N,...", "The number of jobs");
  option("parts", "N,...", "The number of parts, in a batch model");
  option("machines", "N,...", "The number of machines. In flexible-flow-shop, of the first stage");
  option("operators", "N,...", "The number of operators, in operator-batch");
  option("workers", "N,...", "The number of workers, in flexible-flow-shop");
  option("stages", "N,...", "The number of stages, in flexible-flow-shop");
  option("release-range", "X,...",
         "Draw release dates from 0 to X * L, where L is a lower bound on the makespan");
  option("tardiness-factor", "X,...",
         "Centre each due date (1 - X) * L after the job's release (default 0.4)");
  option("due-range", "X,...", "Spread the due dates over a range of X * L (default 0.6)");
  option("times", "LEAST:MOST",
         "The range of the normal times, in flow-shop and single-machine (default 1:100)");
  arguments.flag("--no-effects", request.no_effects,
                 "Draw no learning or forgetting, so that only the effects that you set apply");
  option("shape", "NAME",
         "Draw a flow shop without learning, whose times have this shape: job-correlated, "
         "lot-sizes, one-long-job, four-products or decimal");
  arguments.flag(
      "--grid", request.whole_grid,
      "Repeat each instance with every combination of the parameters in the model's paper");
  arguments.flag("--taillard", request.taillard,
                 "Draw a flow shop without learning, by Taillard's generator");
  option("taillard-instance", "K", "Make Taillard's benchmark instance K, from 1 to 120");
  arguments.overrides(request.overrides);
  arguments.sweep(request.sweep);
  arguments.text("--folder", "FOLDER", command->folder,
                 "Write each instance to its own file in this folder");
  command->output.declare(arguments);
  arguments.examples(
      "  wright generate flow-shop --jobs 20 --seed 7 | wright solve -\n"
      "  wright generate single-batch --parts 10,50 --count 5 --folder instances\n"
      "  wright generate flow-shop --set objective=total-tardiness --tardiness-factor 0.2,0.6\n"
      "  wright generate flow-shop --taillard --jobs 20 --machines 5 --seed 873654221");
  return [command] { return command->run(); };
}

}  // namespace wright::cli
