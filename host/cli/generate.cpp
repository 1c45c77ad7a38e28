#include "host/study/generate.hpp"

#include "host/cli/commands.hpp"
#include "host/cli/output.hpp"
#include "host/io/files.hpp"
#include "host/io/words.hpp"

namespace wright::cli {
namespace {

// Each value of the list with each of the choices so far.
template <class Choice, class Set>
void cross(std::vector<Choice>& choices, const std::string& list, Set set) {
  std::vector<Choice> crossed;
  for (Choice choice : choices) {
    for (const std::string_view value : split(list, ",")) {
      set(choice, std::string(value));
      crossed.push_back(choice);
    }
  }
  if (crossed.empty()) throw InputError("give a number, or several with commas between");
  choices = crossed;
}

struct GenerateCommand {
  GenerateRequest request;
  int taillard_number = 0;
  std::string folder;
  Output output;

  const GenerateRequest& settled_request() {
    if (taillard_number != 0) {
      const GenerateRequest published = taillard_instance(taillard_number);
      std::tie(request.sizes, request.seed, request.taillard) =
          std::tie(published.sizes, published.seed, published.taillard);
    }
    return request;
  }

  int run() {
    if (std::error_code ignored; !folder.empty())
      std::filesystem::create_directories(folder, ignored);
    std::string lines;
    generate(settled_request(), [&](const Generated& made) {
      if (!folder.empty())
        return write_whole(std::filesystem::path(folder) / (made.name + ".json"), made.json + "\n");
      lines += made.json + "\n";
      if (lines.size() > kLargestInputBytes)
        throw InputError("that is over 64 MiB, more than one file may hold; use --folder");
    });
    if (folder.empty()) output.append(lines);
    return kExitResult;
  }
};

void declare_flags(Arguments& arguments, GenerateCommand* command) {
  GenerateRequest& request = command->request;
  arguments.positional("MODEL", request.model,
                       "single-batch, flow-shop, single-machine, operator-batch, preprocess-batch "
                       "or flexible-flow-shop");
  arguments.option(
      "--seed", "N",
      [&](const std::string& text) { request.seed = parse_whole(text, 0, INT64_MAX); },
      "Of the first instance (default 1); the next has N + 1");
  arguments.option(
      "--count", "K",
      [&](const std::string& text) {
        request.count = static_cast<int>(parse_whole(text, 1, 1'000'000));
      },
      "Instances of each size (default 1), one on each line");
  const auto size = [&](const char* name, int Sizes::* member, const char* help) {
    arguments.option(
        name, "N,...",
        [=](const std::string& list) {
          cross(command->request.sizes, list, [=](Sizes& sizes, const std::string& text) {
            sizes.*member = static_cast<int>(parse_whole(text, 1, 1'000'000));
          });
        },
        help);
  };
  const auto share = [&](const char* name, std::optional<double> DateShares::* member, double most,
                         const char* help) {
    arguments.option(
        name, "X,...",
        [=](const std::string& list) {
          cross(command->request.dates, list, [=](DateShares& dates, const std::string& text) {
            dates.*member = parse_number(text, 0, most);
          });
        },
        help);
  };
  size("--jobs", &Sizes::jobs, "For the models with jobs");
  size("--parts", &Sizes::parts, "For the batch models");
  size("--machines", &Sizes::machines, "For flexible-flow-shop: in the first stage");
  size("--operators", &Sizes::operators, "For operator-batch");
  size("--workers", &Sizes::workers, "For flexible-flow-shop");
  size("--stages", &Sizes::stages, "For flexible-flow-shop");
  share("--release-range", &DateShares::release_range, 100,
        "Release dates from 0 to X L, where L is a lower bound on the makespan");
  share("--tardiness-factor", &DateShares::tardiness_factor, 1,
        "Due dates around (1 - X) L after the release (default 0.4)");
  share("--due-range", &DateShares::due_range, 100, "Due dates spread over X L (default 0.6)");
  arguments.text("--shape", "NAME", request.shape,
                 "A flow shop with no effects: job-correlated, lot-sizes, one-long-job, "
                 "four-products or decimal");
  arguments.flag("--grid", request.whole_grid,
                 "Each instance under every combination of the paper's parameters");
  arguments.flag("--taillard", request.taillard,
                 "Times from Taillard's generator with this seed, and no effects");
  arguments.option(
      "--taillard-instance", "K",
      [=](const std::string& text) {
        command->taillard_number = static_cast<int>(parse_whole(text, 1, 120));
      },
      "One of ta001 to ta120");
  arguments.overrides(request.overrides);
  arguments.text("--folder", "FOLDER", command->folder, "Write a file for each instance into it");
  command->output.declare(arguments);
  arguments.examples(
      "  wright generate flow-shop --jobs 20 --seed 7 | wright solve -\n"
      "  wright generate single-batch --parts 10,50 --count 5 --folder instances\n"
      "  wright generate flow-shop --set objective=total-tardiness --tardiness-factor 0.2,0.6\n"
      "  wright generate flow-shop --taillard --jobs 20 --machines 5 --seed 873654221");
}

}  // namespace

Action declare_generate(Arguments& arguments) {
  const auto command = std::make_shared<GenerateCommand>();
  declare_flags(arguments, command.get());
  return [command] { return command->run(); };
}

GenerateRequest parse_generate(const std::vector<std::string>& words) {
  GenerateCommand command;
  parse_arguments(words, [&](Arguments& arguments) { declare_flags(arguments, &command); });
  return command.settled_request();
}

}  // namespace wright::cli
