// A job-based bound with forgetting. The makespan is at least the path along the first machine,
// down through the longest job that is left, and along the last machine; each other job counts on
// one of those two. The later machines idle while the long job is on its way, and so work slowly on
// it.
//
// A machine idles until the job comes, except as far as the jobs before it take longer there than
// on the first machine. Idle time only grows, so those jobs are no slower than the long one.
#pragma once

#include "kernels/models/flow_shop/flow_shop.hpp"

namespace wright::kernels {

// Bounds find pauses as differences of clocks, so they count none of their last digits.
inline constexpr double kClockNoise = 1e-13;

// `job` is left and is not the last.
template <class Search>
class LongJobBound {
 public:
  WRIGHT_HD LongJobBound(const Search& shop, const Search::State& state, int job)
      : shop_(shop), others_(state.left & ~bit(state.last_job) & ~bit(job)) {
    const auto least_learning = [&](int k, int position, double work_left) {
      return greater(shop.tables[shop.position_factor][position] *
                         shop.tables[shop.work_curve][k].at_least(shop.tables, work_left),
                     shop.threshold);
    };
    const int last = shop.machines() - 1;
    first_pace_ = least_learning(0, shop.jobs - 2, shop.time(0, state.last_job));
    // Waiting for the first job is not idle time.
    const bool forgets = state.left != first_bits(shop.jobs) && shop.forgetting_rate > 0;
    double free_at = 0;
    double done = state.machine[0].lag;  // less the first machine's work on the jobs before it
    Station station{};
    for (int k = 0; k <= last; ++k) {
      const double own = shop.time(k, job);
      const double learning = least_learning(k, shop.jobs - 2, shop.time(k, state.last_job) + own);
      station = {k, done * (1 - kClockNoise) - (free_at += state.machine[k].lag),
                 state.machine[k].idle, state.machine[k].forgotten};
      if (k > 0 && forgets) infer_forgetting(state, own * (1 - learning), station);
      if (k < last && station.stake > stations_[0].stake) stations_[0] = station;
      done += own * Search::pace(learning, station.forgotten);
    }
    const double closing = shop.time(last, state.last_job);
    const double learning = least_learning(last, shop.jobs - 1, closing);
    last_pace_ = Search::pace(learning, station.forgotten);
    stations_[1] = station;
    fixed_ = done + closing * last_pace_;
    plain_ = fixed_;
    for (JobSet rest = others_; rest != 0; rest &= rest - 1)
      plain_ += lesser(before(lowest_bit(rest)), after(lowest_bit(rest)));
  }

  // Here a job may go before the long one to spare idle time, and after it to be cheap.
  WRIGHT_HD double plain() const { return plain_; }

  // Here it must choose. Either a machine forgets so much that this alone reaches the cutoff, or
  // its pause lies in a range over which forgetting, being concave, is above its chord. With the
  // chords the path is a sum over the jobs again.
  WRIGHT_HD double coupled(double cutoff) const {
    const Chord one = chord_for(stations_[0], cutoff);
    const Chord other = chord_for(stations_[1], cutoff);
    if (one.slope + other.slope == 0) return plain_;
    double sum = fixed_ + one.offset + other.offset;
    for (JobSet rest = others_; rest != 0; rest &= rest - 1) {
      const int job = lowest_bit(rest);
      sum += lesser(after(job), before(job) - one.slope * spared(stations_[0].k, job, one.slowest) -
                                    other.slope * spared(stations_[1].k, job, other.slowest));
    }
    return lesser(sum - one.noise - other.noise, lesser(one.beyond, other.beyond));
  }

 private:
  // The long job at one machine.
  struct Station {
    int k;
    double wait;               // if no job went before it
    double idle;               // so far
    double forgotten;          // by its start, at least
    double most_learning = 0;  // of the jobs before it
    double stake = 0;          // the time that forgetting all would add
  };

  struct Chord {
    double beyond = kInfinity;  // the bound if the pause is past the range
    double slowest = 0;         // pace within it
    double slope = 0;
    double offset = 0;
    double noise = 0;
  };

  WRIGHT_HD double before(int job) const { return shop_.time(0, job) * first_pace_; }
  WRIGHT_HD double after(int job) const {
    return shop_.time(shop_.machines() - 1, job) * last_pace_;
  }
  WRIGHT_HD double spared(int k, int job, double slowest) const {
    return shop_.time(k, job) * slowest * (1 + kClockNoise) - before(job);
  }

  // More idle time implies less, so one step from too much is too little.
  WRIGHT_HD void infer_forgetting(const Search::State& state, double stake,
                                  Station& station) const {
    double left = 0;
    for (JobSet rest = state.left; rest != 0; rest &= rest - 1)
      left += shop_.time(station.k, lowest_bit(rest));
    station.stake = stake;
    station.most_learning =
        greater(shop_.tables[shop_.position_factor][shop_.jobs - count_bits(state.left)] *
                    shop_.tables[shop_.work_curve][station.k].at_most(shop_.tables, left),
                shop_.threshold);
    double forgotten = station.forgotten;
    for (int round = 0; round < 2; ++round) {
      const double slowest = Search::pace(station.most_learning, forgotten);
      double pause = station.wait;
      for (JobSet rest = others_; rest != 0; rest &= rest - 1)
        pause -= greater(spared(station.k, lowest_bit(rest), slowest), 0.0);
      if (pause <= 0) return;
      forgotten = shop_.forgotten_after(station.idle + pause);
    }
    station.forgotten = forgotten;
  }

  WRIGHT_HD Chord chord_for(const Station& station, double cutoff) const {
    if (!(station.stake > 0)) return {};
    const double enough = station.forgotten + (cutoff - plain_) * (1 + 1e-9) / station.stake;
    const bool is_capped = enough < 0.999 && enough > 1e-6;
    Chord chord{is_capped ? plain_ + station.stake * (enough - station.forgotten) : kInfinity,
                Search::pace(station.most_learning, is_capped ? enough : 1)};
    double low = station.wait;
    double high = station.wait;
    for (JobSet rest = others_; rest != 0; rest &= rest - 1) {
      const double less = spared(station.k, lowest_bit(rest), chord.slowest);
      low -= greater(less, 0.0);
      high -= lesser(less, 0.0);
    }
    const double magnitude = high - low + fabs(station.wait);
    if (is_capped)
      high = lesser(high,
                    -portable_log(1 - enough) / shop_.forgetting_rate * (1 + 1e-8) - station.idle);
    low = greater(low, 0.0);
    if (!(high > low)) return {};
    const double at_low = shop_.forgotten_after(station.idle + low);
    const double at_high = shop_.forgotten_after(station.idle + high);
    chord.slope = station.stake * greater(at_high - at_low, 0.0) / (high - low);
    chord.offset =
        station.stake * (at_low - station.forgotten) + chord.slope * (station.wait - low);
    chord.noise = kClockNoise * (chord.slope * magnitude + station.stake * at_high);
    return chord;
  }

  const Search& shop_;
  JobSet others_;
  double first_pace_, last_pace_;  // of the other jobs, at least
  Station stations_[2] = {};       // the one between with most at stake, and the last
  double fixed_, plain_;           // the path without the other jobs, and with them
};

}  // namespace wright::kernels
