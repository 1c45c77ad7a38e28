// The same command line, with the ranks of an MPI job as its team.
#include <mpi.h>
#include <sched.h>

#include <algorithm>
#include <cstring>
#include <numeric>

#include "host/cli/commands.hpp"
#include "host/cli/interrupt.hpp"
#include "host/cli/output.hpp"
#include "host/search/workers/team.hpp"

namespace {

std::vector<int> cores_in(const cpu_set_t& set) {
  std::vector<int> cores;
  for (int core = 0; core < CPU_SETSIZE; ++core)
    if (CPU_ISSET(core, &set)) cores.push_back(core);
  return cores;
}

int own_share_of_cores(MPI_Comm machine, wright::Seat seat) {
  cpu_set_t mine;
  // It fails on a machine with more cores than the set holds.
  if (sched_getaffinity(0, sizeof(mine), &mine) != 0) std::memset(&mine, 0xFF, sizeof(mine));
  std::vector<cpu_set_t> sets(seat.count);
  MPI_Allgather(&mine, sizeof(mine), MPI_BYTE, sets.data(), sizeof(mine), MPI_BYTE, machine);
  std::vector<std::vector<int>> everyones(sets.size());
  std::ranges::transform(sets, everyones.begin(), cores_in);
  return wright::share_of_cores(everyones[seat.index], everyones);
}

// MPI's default handler aborts the job on any error, so no call's result needs checking.
class MpiTeam final : public wright::Team {
 public:
  MpiTeam() {
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, rank_, MPI_INFO_NULL, &machine);
    MPI_Comm_rank(machine, &seat_.index);
    MPI_Comm_size(machine, &seat_.count);
    seat_.cores = own_share_of_cores(machine, seat_);
    MPI_Comm_free(&machine);
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  wright::Seat seat() const override { return seat_; }

  std::vector<std::string> all_gather(const std::string& message) override {
    const auto length = static_cast<int>(message.size());
    std::vector<int> lengths(size_);
    MPI_Allgather(&length, 1, MPI_INT, lengths.data(), 1, MPI_INT, MPI_COMM_WORLD);
    std::vector<int> starts(size_ + 1);
    std::partial_sum(lengths.begin(), lengths.end(), starts.begin() + 1);
    std::string all(starts.back(), '\0');
    MPI_Allgatherv(message.data(), length, MPI_CHAR, all.data(), lengths.data(), starts.data(),
                   MPI_CHAR, MPI_COMM_WORLD);
    std::vector<std::string> messages;
    messages.reserve(size_);
    for (int rank = 0; rank < size_; ++rank)
      messages.push_back(all.substr(starts[rank], lengths[rank]));
    return messages;
  }

  // In pieces, since MPI counts in int and a frontier may be larger.
  std::string trade(int partner, const std::string& message) override {
    constexpr std::uint64_t kPiece = 1 << 30;
    const std::uint64_t length = message.size();
    std::uint64_t their_length = 0;
    MPI_Sendrecv(&length, 1, MPI_UINT64_T, partner, 0, &their_length, 1, MPI_UINT64_T, partner, 0,
                 MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    std::string theirs(their_length, '\0');
    for (std::uint64_t done = 0; done < std::max(length, their_length); done += kPiece) {
      const std::uint64_t sent = std::min(done, length);
      const std::uint64_t received = std::min(done, their_length);
      MPI_Sendrecv(message.data() + sent, static_cast<int>(std::min(kPiece, length - sent)),
                   MPI_CHAR, partner, 0, theirs.data() + received,
                   static_cast<int>(std::min(kPiece, their_length - received)), MPI_CHAR, partner,
                   0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    }
    return theirs;
  }

 private:
  int rank_ = 0;
  int size_ = 1;
  wright::Seat seat_;
};

}  // namespace

int main(int argc, char** argv) {
  using namespace wright::cli;
  stop_on_interrupt();  // before MPI starts its threads
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  if (provided < MPI_THREAD_FUNNELED) {
    tell("this MPI library allows no threads, and wright-mpi needs MPI_THREAD_FUNNELED");
    MPI_Abort(MPI_COMM_WORLD, kExitNoBackend);
  }
  MpiTeam team;
  const int code = run_program(argc, argv, team);
  // An error may be this rank's alone, with the others waiting for it.
  if (code != kExitResult && code != kExitInterrupted && team.size() > 1)
    MPI_Abort(MPI_COMM_WORLD, code);
  MPI_Finalize();
  return leave(code);
}
