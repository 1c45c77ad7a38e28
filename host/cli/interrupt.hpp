#pragma once

#include <stop_token>

namespace wright::cli {

// From the first call on, SIGINT and SIGTERM request a stop on this token; a second Ctrl-C, a
// second or more later, ends the process. Call it before any other thread starts.
std::stop_token stop_on_interrupt();
// Whether SIGUSR1 has come since the last call.
bool take_save_request();

}  // namespace wright::cli
