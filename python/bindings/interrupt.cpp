#include "python/bindings/interrupt.hpp"

#include <semaphore.h>
#include <unistd.h>

#include <csignal>
#include <mutex>
#include <thread>
#include <vector>

namespace wright::python {
namespace {

// A handler may not touch a stop_source, so it wakes a thread that does.
struct Watchers {
  pid_t process = getpid();
  sem_t interrupts{};
  struct sigaction pythons{};
  bool is_handling = false;
  std::mutex mutex;
  std::vector<const InterruptWatch*> active;
};

// Never freed, as its thread outlives the interpreter. A forked process gets its own.
Watchers* watchers = nullptr;

void on_interrupt(int signal) {
  watchers->pythons.sa_handler(signal);
  sem_post(&watchers->interrupts);
}

void start_watching() {
  watchers = new Watchers;
  sem_init(&watchers->interrupts, 0, 0);
  std::thread([own = watchers] {
    for (;;) {
      if (sem_wait(&own->interrupts) != 0) continue;
      const std::scoped_lock lock(own->mutex);
      for (const InterruptWatch* watch : own->active) watch->stop();
    }
  }).detach();
}

// Leaves a signal alone that is ignored or kills the process.
bool handle_beside_python() {
  struct sigaction& pythons = watchers->pythons;
  sigaction(SIGINT, nullptr, &pythons);
  if (pythons.sa_handler == SIG_IGN || pythons.sa_handler == SIG_DFL ||
      pythons.sa_handler == on_interrupt || (pythons.sa_flags & SA_SIGINFO) != 0)
    return false;
  struct sigaction both = pythons;
  both.sa_handler = on_interrupt;
  return sigaction(SIGINT, &both, nullptr) == 0;
}

}  // namespace

InterruptWatch::InterruptWatch() {
  if (watchers == nullptr || watchers->process != getpid()) start_watching();
  const std::scoped_lock lock(watchers->mutex);
  if (watchers->active.empty()) watchers->is_handling = handle_beside_python();
  watchers->active.push_back(this);
}

InterruptWatch::~InterruptWatch() {
  const std::scoped_lock lock(watchers->mutex);
  std::erase(watchers->active, this);
  if (!watchers->active.empty() || !watchers->is_handling) return;
  struct sigaction current{};
  sigaction(SIGINT, &watchers->pythons, &current);
  // Python has set another handler meanwhile.
  if (current.sa_handler != on_interrupt) sigaction(SIGINT, &current, nullptr);
}

}  // namespace wright::python
