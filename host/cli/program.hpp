// The command line as a whole, for main and for the `wright` command in the Python package.
#pragma once

namespace wright::cli {

// Returns the exit code.
int run_alone(int argc, char** argv);

}  // namespace wright::cli
