#include "host/cli/commands.hpp"

int main(int argc, char** argv) { return wright::cli::run_program(argc, argv); }
