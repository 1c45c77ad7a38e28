#include "host/cli/program.hpp"

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <thread>

#include "host/cli/commands.hpp"
#include "host/cli/output.hpp"
#include "host/search/workers/gpu_thread.hpp"

namespace wright::cli {

int run_program(int argc, char** argv, Team& team) {
  // A file size limit then fails the write, which is reported, and does not kill the search.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  const auto fail = [&](int code, const std::string& message) {
    // Most errors strike every rank. The leader reports them, and ends the job before this does.
    if (!team.leads()) std::this_thread::sleep_for(std::chrono::seconds(2));
    tell(message);
    return code;
  };
  try {
    return dispatch(
        argc, argv,
        {{"solve", "Find a schedule and prove it optimal", declare_solve, true},
         {"landscape", "Score every solution, and show how the values are spread",
          declare_landscape, true},
         {"front", "Find the exact trade-off between two objectives", declare_front, true},
         {"evaluate", "Score a given solution", declare_evaluate},
         {"gap", "Measure heuristics against proven optima", declare_gap},
         {"generate", "Make seeded random instances", declare_generate},
         {"bench", "Time the same searches on the CPU and the GPU", declare_bench},
         {"devices", "Show the CPU and the GPUs", declare_devices},
         {"merge", "Combine the results of a search that was split with --shard", declare_merge}},
        team);
  } catch (const InputError& error) {
    return fail(kExitBadInput, error.what());
  } catch (const BackendUnavailable& error) {
    return fail(kExitNoBackend, error.what());
  } catch (const std::bad_alloc&) {
    return fail(kExitInternalError, "out of memory; try a lower --memory-limit");
  } catch (const std::exception& error) {
    return fail(kExitInternalError, std::string("internal error: ") + error.what());
  }
}

int run_alone(int argc, char** argv) {
  Team alone;
  return leave(run_program(argc, argv, alone));
}

int leave(int code) {
  if (!gpu_threads_linger()) return code;
  static_cast<void>(std::fflush(nullptr));
  std::_Exit(code);
}

}  // namespace wright::cli
