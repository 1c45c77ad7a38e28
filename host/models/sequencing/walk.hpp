// Computes a formula for the searches' tables and bounds, in inexact numbers or in intervals. The
// plain evaluator does not use this, so that it can catch a mistake here.
#pragma once

#include "host/models/sequencing/interval.hpp"
#include "host/models/sequencing/shop.hpp"

namespace wright::sequencing {

template <class Value>
class Walker {
 public:
  struct Place {
    int machine = 0;
    int job = 0;
    int position = 0;
    std::array<Value, kernels::kPasts> past = {};
    bool has_unit_time = false;              // take p to be 1, which gives the pace
    std::optional<Value> any_position = {};  // in place of `position`
  };

  // Computes the term `top`, or the whole formula if `top` is -1.
  explicit Walker(const Shop& shop, int top = -1)
      : shop_(shop),
        terms_(shop.formula.terms),
        values_(terms_.size()),
        top_(top < 0 ? static_cast<int>(terms_.size()) - 1 : top),
        first_(top_) {
    while (terms_[first_].left >= 0) first_ = terms_[first_].left;
  }

  // The number of terms that a call computes.
  int size() const { return top_ - first_ + 1; }

  Value operator()(const Place& place) {
    for (int i = first_; i <= top_; ++i) {
      const Formula::Term& term = terms_[i];
      values_[i] = term.is_leaf() ? leaf(term, place)
                                  : apply(term.op, values_[term.left], values_[term.right]);
    }
    return values_[top_];
  }

 private:
  Value number(double value) const {
    if constexpr (std::is_same_v<Value, Sloped>)
      return Sloped(value);
    else
      return shop_.has_own_formula ? kernels::inexact_number(value) : Value{value, 0};
  }

  Value leaf(const Formula::Term& term, const Place& place) const {
    if (term.op == Formula::Op::kNumber) return number(term.number);
    switch (term.variable) {
      case kNormalTime:
        return number(place.has_unit_time ? 1 : shop_.times[place.machine][place.job]);
      case kPosition:
        return place.any_position.value_or(number(place.position + 1));
      case kTotalTime:
        return number(shop_.total_times[place.machine]);
      case kJobParameter:
        return number(shop_.job_parameters[term.index][place.job]);
      case kMachineParameter:
        return number(shop_.machine_parameters[term.index][place.machine]);
      default:
        return place.past[term.variable];
    }
  }

  const Shop& shop_;
  const std::vector<Formula::Term>& terms_;
  std::vector<Value> values_;
  int top_;
  int first_;
};

}  // namespace wright::sequencing
