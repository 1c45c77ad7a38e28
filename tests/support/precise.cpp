#include "tests/support/precise.hpp"

#include <mpreal.h>

namespace wright::test {
namespace {

using Real = mpfr::mpreal;
using Reals = std::vector<Real>;

class PreciseScorer {
 public:
  PreciseScorer(const Json& document, const Solution& solution, Random* jitter)
      : in_(document), solution_(solution), jitter_(jitter) {}

  PreciseScore score() {
    const std::map<std::string, Real (PreciseScorer::*)()> models = {
        {"single-batch", &PreciseScorer::single_batch},
        {"flow-shop", &PreciseScorer::flow_shop},
        {"single-machine", &PreciseScorer::single_machine},
        {"operator-batch", &PreciseScorer::operator_batch},
        {"preprocess-batch", &PreciseScorer::preprocess_batch},
        {"flexible-flow-shop", &PreciseScorer::flexible_flow_shop}};
    const Real objective = (this->*models.at(in_["model"]))();
    return {objective.toDouble(), overrun_};
  }

 private:
  Real real(const Json& value) {
    const Real exact = value.get<double>();
    return jitter_ == nullptr ? exact : exact + exact * (0x1p-50 * (jitter_->fraction() - 0.5));
  }
  Real field(const char* name) { return in_.contains(name) ? real(in_[name]) : Real(0); }
  Reals reals(const Json& list) {
    Reals values;
    for (const Json& value : list) values.push_back(real(value));
    return values;
  }

  void require(const Real& time, const Real& limit) {
    overrun_ = std::max(overrun_, (time / limit - 1).toDouble());
  }
  static Real tolerated(const Real& limit) { return limit + 1e-9 * max(limit, Real(1)); }
  static Real total(const Reals& values) {
    return std::accumulate(values.begin(), values.end(), Real(0));
  }

  Real single_batch() {
    const Real p = field("unit_time"), s = field("setup_time"), m = -log2(field("learning_rate"));
    Real unit = p, done = 0, lost = 0, cost = 0, elapsed = -s;
    for (auto size = solution_.batches.rbegin(); size != solution_.batches.rend(); ++size) {
      done += *size;
      cost += (s + unit * *size) * done;
      elapsed += s + unit * *size;
      const Real x = floor(s / unit + 1e-9);
      const Real y = floor(field("total_forgetting_time") / unit + 1e-9);
      lost += x;
      const Real f = x == 0 ? Real(0) : m * (1 - m) * log(Real(*size)) / log(1 + x);
      unit = min(max(p * (pow(1 + done, -m) + pow(1 + lost / y, f) - 1), field("min_unit_time")),
                 field("max_unit_time"));
    }
    if (in_.contains("due_date")) require(elapsed, tolerated(field("due_date")));
    return cost - s * done;
  }

  Real learning(int position, const Real& work_base) {
    return max((1 - field("experience")) * pow(work_base, field("work_exponent")) *
                   pow(Real(position + 1), field("position_exponent")),
               field("threshold"));
  }
  static Real share_left(const Real& done, const Real& all) {
    return all == 0 ? Real(1) : max(1 - done / all, Real(0));
  }

  Real of_job(const char* name, int position) {
    return in_.contains(name) ? real(in_[name][solution_.sequence[position] - 1]) : Real(0);
  }

  Real objective_of(const Reals& ends) {
    std::map<std::string, Real> terms = {{"makespan", ends.back()}, {"max-lateness", -1e300}};
    for (int r = 0; r < std::ssize(ends); ++r) {
      const Real due = of_job("due_date", r), weight = of_job("weight", r);
      const Real tardiness = max(ends[r] - due, Real(0));
      const int is_tardy = ends[r] > tolerated(due) ? 1 : 0;
      terms["total-completion"] += ends[r];
      terms["weighted-completion"] += weight * ends[r];
      terms["max-lateness"] = max(terms["max-lateness"], ends[r] - due);
      terms["max-tardiness"] = max(terms["max-tardiness"], tardiness);
      terms["total-tardiness"] += tardiness;
      terms["weighted-tardiness"] += weight * tardiness;
      terms["tardy-jobs"] += is_tardy;
      terms["weighted-tardy-jobs"] += weight * is_tardy;
    }
    const Json goal = in_.value("objective", Json("makespan"));
    if (goal.is_string()) return terms.at(goal);
    Real sum = 0;
    for (const auto& [name, factor] : goal.items()) sum += real(factor) * terms.at(name);
    return sum;
  }

  Real flow_shop() {
    Reals ends;
    for (int r = 0; r < std::ssize(solution_.sequence); ++r)
      ends.push_back(of_job("release_date", r));
    for (const Json& row : in_["processing_time"]) {
      const Reals times = reals(row);
      Real clock = ends[0], idle = 0, done = 0;
      for (int r = 0; r < std::ssize(ends); ++r) {
        const Real& p = times[solution_.sequence[r] - 1];
        const Real start = max(clock, ends[r]);
        idle += start - clock;
        const Real pace = learning(r, share_left(done, total(times)));
        ends[r] = clock =
            start + p * (pace + (1 - pace) * (1 - exp(-field("forgetting_rate") * idle)));
        done += p;
      }
    }
    return objective_of(ends);
  }

  Real single_machine() {
    const Reals times = reals(in_["processing_time"]);
    Reals ends;
    Real clock = 0, work = 0;
    for (int r = 0; r < std::ssize(times); ++r) {
      const int job = solution_.sequence[r] - 1;
      const Real actual =
          times[job] *
          learning(r, in_["work_curve"] == "power" ? 1 + work : share_left(work, total(times)));
      work += (in_.contains("position_weight") ? real(in_["position_weight"][r]) : Real(1)) *
              (in_["work_counted"] == "actual" ? actual : times[job]);
      ends.push_back(clock = max(clock, of_job("release_date", r)) + actual);
    }
    return objective_of(ends);
  }

  struct Post {
    Real setup, unit, exponent, forgetting;
    const std::vector<double>& sizes;
    const Reals& deadlines;

    Real work(const Real& known, const Real& parts) const {
      return unit * (pow(known + parts, exponent) - pow(known, exponent)) / exponent;
    }
    Real keep(const Real& known, const Real& pause) const {
      if (known <= 1 || pause >= forgetting) return min(known, Real(1));
      const Real learnt = work(0, known);
      return pow(known, 1 - log1p(pause / learnt) / log1p(forgetting / learnt));
    }
    Real needed(int batch, Real known) const {
      Real busy = 0, lead = 0;
      for (; batch >= 0; --batch) {
        busy += setup + work(known, sizes[batch]);
        lead = max(lead, busy + deadlines[batch]);
        known = keep(known + sizes[batch], setup);
      }
      return lead;
    }
    // At the start of `batch`, after the longest pause that lets it start within `lead`.
    Real known_after_pause(int batch, const Real& known, const Real& lead) const {
      const auto slack = [&](const Real& pause) {
        return lead - (pause - setup) - needed(batch, keep(known, pause));
      };
      if (known <= 1 || setup >= forgetting || slack(forgetting) >= 0) return min(known, Real(1));
      Real low = setup;
      for (Real left = slack(low), high = min(forgetting, low + left); left > 1e-19 * lead;) {
        const Real middle = (low + high) / 2;
        if (const Real there = slack(middle); there >= 0)
          std::tie(low, left) = std::tie(middle, there);
        else
          high = middle;
      }
      return keep(known, low);
    }
  };

  Real operator_batch() {
    const std::vector<double>& sizes = solution_.batches;
    Reals leads(sizes.size(), 0);
    for (int k = static_cast<int>(solution_.operators.size()) - 1; k >= 0; --k) {
      const int worker = solution_.operators[k] - 1;
      const Post post{real(in_["setup_time"][k][worker]),
                      real(in_["unit_time"][k][worker]),
                      1 + log2(Real(in_["learning_rate"][worker].get<double>())),
                      field("total_forgetting_time"),
                      sizes,
                      leads};
      Reals own = leads;
      Real known = 0;
      for (int batch = static_cast<int>(sizes.size()) - 1; batch >= 0; --batch) {
        own[batch] = post.needed(batch, known);
        if (batch > 0)
          known = post.known_after_pause(batch - 1, known + sizes[batch],
                                         own[batch] - post.setup - post.work(known, sizes[batch]));
      }
      leads = own;
    }
    require(leads.back(), field("due_date") * (1 + 1e-9));
    return std::inner_product(leads.begin(), leads.end(), sizes.begin(), Real(0));
  }

  Real preprocess_batch() {
    const std::size_t machines = in_["unit_time"].size();
    Reals setups = reals(in_["setup_time"]);
    setups.insert(setups.begin(), field("preprocess_setup_time"));
    Reals later_starts;
    Real lead = 0, cost = 0;
    for (std::size_t i = 0; i < solution_.batches.size(); ++i) {
      const Real size = solution_.batches[i], known = i + 1 == solution_.batches.size() ? 0 : 1;
      Reals starts(machines + 1, 0), ends = starts;
      Real now = 0, work = 0;
      for (std::size_t k = 0; k < machines; ++k) {
        if (solution_.preprocess[i][k] == 1) {
          ends[0] = now += field("preprocess_time");
          work = 0;
        }
        const Real t = real(in_["unit_time"][k]);
        const Real e = 1 - Real(in_["learning_slope"][k].get<double>());
        const Real time = t * (in_["batch_time"] == "paper" ? size : Real(1)) *
                          (1 + field("deterioration_rate") * (work / t + size / 2)) *
                          (pow(known + size, e) - known) / e;
        require(max(time, now - ends[0]), tolerated(field("processable_time")));
        starts[k + 1] = now;
        ends[k + 1] = now += time;
        work += t * size;
      }
      Real gap = i == 0 ? now : Real(0);
      for (std::size_t r = 0; r < later_starts.size(); ++r)
        gap = max(gap, ends[r] + setups[r] - later_starts[r]);
      cost += size * (lead += gap);
      later_starts = starts;
    }
    require(lead, tolerated(field("due_date")));
    return cost;
  }

  Real flexible_flow_shop() {
    using Place = std::pair<int, int>;
    std::map<int, Real> job_free, worker_free;
    std::map<Place, Real> machine_free;
    std::map<Place, int> last_job;
    std::map<int, std::vector<Place>> route;
    Real makespan = 0, tardiness = 0;
    for (const Operation& operation : solution_.operations) {
      const int j = operation.job - 1, w = operation.worker - 1, m = operation.machine - 1;
      const Json& stage = in_["stages"][operation.stage - 1];
      const Place place{operation.stage, m};
      const auto visits = std::ranges::count(route[w], place);
      const auto since = std::find(route[w].rbegin(), route[w].rend(), place) - route[w].rbegin();
      const Real setup =
          !last_job.contains(place)
              ? real(stage["initial_setup"][w][m][j])
              : real(stage["changeover"][w][last_job[place]][j]) *
                    pow(Real(std::max(visits, 1L)), real(in_["learning_exponent"][w][j])) *
                    pow(Real(std::max(since, 1L)), real(in_["forgetting_exponent"][w][j]));
      worker_free[w] = max(max(job_free[j], machine_free[place]), worker_free[w]) + setup;
      job_free[j] = machine_free[place] = worker_free[w] + real(stage["processing_time"][m][j]);
      last_job[place] = j;
      route[w].push_back(place);
      makespan = max(makespan, job_free[j]);
      tardiness = max(tardiness, job_free[j] - real(in_["due_date"][j]));
    }
    const Real weight = in_["tardiness_weight"].get<double>();
    return weight * tardiness + (1 - weight) * makespan;
  }

  const Json& in_;
  const Solution& solution_;
  Random* jitter_;
  double overrun_ = -1;
};

}  // namespace

PreciseScore score_precisely(const Json& document, const Solution& solution, Random* jitter) {
  Real::set_default_prec(256);
  return PreciseScorer(document, solution, jitter).score();
}

}  // namespace wright::test
