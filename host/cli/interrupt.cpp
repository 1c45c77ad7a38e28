#include "host/cli/interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <thread>

#include "host/cli/commands.hpp"

namespace wright::cli {
namespace {

std::atomic<bool> save_request = false;

// The next one that asks for a stop.
int next_signal(const sigset_t& signals) {
  int signal = 0;
  while (sigwait(&signals, &signal) != 0 || signal == SIGUSR1) save_request = true;
  return signal;
}

// A thread waits for the signals, because a handler may not touch a stop_source.
std::stop_token start_watching() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  sigaddset(&signals, SIGUSR1);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  const std::stop_source source;
  std::thread([signals, stop = source] {
    next_signal(signals);
    stop.request_stop();
    // Wrappers such as timeout deliver one signal twice; that must not cost the result.
    const auto patience = std::chrono::steady_clock::now() + std::chrono::seconds(1);
    for (;;)
      if (next_signal(signals) == SIGINT && std::chrono::steady_clock::now() > patience)
        _exit(kExitInterrupted);
  }).detach();
  return source.get_token();
}

}  // namespace

std::stop_token stop_on_interrupt() {
  static const std::stop_token token = start_watching();
  return token;
}

bool take_save_request() { return save_request.exchange(false); }

}  // namespace wright::cli
