#pragma once

#include "host/cli/arguments.hpp"

namespace wright::cli {

inline constexpr int kExitResult = 0;
inline constexpr int kExitInternalError = 1;
inline constexpr int kExitBadInput = 2;
inline constexpr int kExitNoBackend = 3;
inline constexpr int kExitInterrupted = 130;

// Runs a command whose arguments have been parsed, and returns the exit code.
using Action = std::function<int()>;

struct Command {
  const char* name;
  const char* summary;
  Action (*declare)(Arguments&);
  bool uses_team = false;  // else only the leader runs it
};

Action declare_solve(Arguments&);
Action declare_landscape(Arguments&);
Action declare_front(Arguments&);
Action declare_evaluate(Arguments&);
Action declare_gap(Arguments&);
Action declare_generate(Arguments&);
Action declare_bench(Arguments&);
Action declare_merge(Arguments&);
Action declare_devices(Arguments&);

// Parses the command line and runs the command that it names.
int dispatch(int argc, char** argv, const std::vector<Command>&, Team&);
// The whole program: turns errors into messages and exit codes.
int run_program(int argc, char** argv, Team&);
// Returns the code for main, or exits with it at once if a GPU would keep the process waiting.
int leave(int code);

}  // namespace wright::cli
