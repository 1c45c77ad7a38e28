#include "host/cli/program.hpp"

int main(int argc, char** argv) { return wright::cli::run_alone(argc, argv); }
