#include <csignal>
#include <new>

#include "host/cli/commands.hpp"
#include "host/cli/output.hpp"

namespace wright::cli {

int run_program(int argc, char** argv) {
  // A file size limit then fails the write, which is reported, and does not kill the search.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  try {
    return dispatch(argc, argv,
                    {{"solve", "Find a schedule and prove it optimal", declare_solve},
                     {"evaluate", "Score a given solution", declare_evaluate},
                     {"devices", "Show the CPU and the GPUs", declare_devices}});
  } catch (const InputError& error) {
    tell(error.what());
    return kExitBadInput;
  } catch (const BackendUnavailable& error) {
    tell(error.what());
    return kExitNoBackend;
  } catch (const std::bad_alloc&) {
    tell("out of memory; try a lower --memory-limit");
  } catch (const std::exception& error) {
    tell(std::string("internal error: ") + error.what());
  }
  return kExitInternalError;
}

}  // namespace wright::cli
