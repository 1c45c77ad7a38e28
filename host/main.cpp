#include "host/cli/commands.hpp"

int main(int argc, char** argv) {
  wright::Team alone;
  return wright::cli::leave(wright::cli::run_program(argc, argv, alone));
}
