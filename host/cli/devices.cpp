#include "host/cli/commands.hpp"
#include "host/cli/output.hpp"
#include "host/report/json.hpp"
#include "host/study/hardware_bench.hpp"

namespace wright::cli {

Action declare_devices(Arguments& arguments) {
  const auto output = std::make_shared<Output>();
  output->declare(arguments);
  arguments.examples("  wright devices\n  wright devices --json");
  return [output] {
    output->choose_format({Format::kText, Format::kJson});
    const Hardware hardware = this_machine();
    output->append(output->format == Format::kJson ? dump_json(hardware_json(hardware)) + "\n"
                                                   : hardware_text(hardware));
    return kExitResult;
  };
}

}  // namespace wright::cli
