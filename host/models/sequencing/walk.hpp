// Walks a formula's tree, in numbers or in intervals.
#pragma once

#include "host/models/sequencing/sequencing.hpp"

namespace wright::sequencing {

double apply(kernels::Op, double left, double right);

template <class Value>
class Walker {
 public:
  struct Place {
    int machine = 0;
    int job = 0;
    int position = 0;
    std::array<Value, kernels::kPasts> past = {};
    bool has_unit_time = false;  // p is 1
  };

  // Of the term `top` and its operands; of the whole formula if that is -1.
  explicit Walker(const Shop& shop, int top = -1)
      : shop_(shop),
        terms_(shop.formula.terms),
        values_(terms_.size()),
        top_(top < 0 ? static_cast<int>(terms_.size()) - 1 : top),
        first_(top_) {
    while (terms_[first_].left >= 0) first_ = terms_[first_].left;
  }

  Value operator()(const Place& place) {
    for (int i = first_; i <= top_; ++i) {
      const Formula::Term& term = terms_[i];
      values_[i] = term.leaf == Formula::Leaf::kNone
                       ? apply(term.op, values_[term.left], values_[term.right])
                       : leaf(term, place);
    }
    return values_[top_];
  }

 private:
  Value leaf(const Formula::Term& term, const Place& place) const {
    using Leaf = Formula::Leaf;
    switch (term.leaf) {
      case Leaf::kNormalTime:
        return Value(place.has_unit_time ? 1 : shop_.times[place.machine][place.job]);
      case Leaf::kPosition:
        return Value(place.position + 1);
      case Leaf::kTotalTime:
        return Value(shop_.total_times[place.machine]);
      case Leaf::kByJob:
        return Value(shop_.job_parameters[term.index][place.job]);
      case Leaf::kByMachine:
        return Value(shop_.machine_parameters[term.index][place.machine]);
      case Leaf::kPast:
        return place.past[term.index];
      default:
        return Value(term.number);
    }
  }

  const Shop& shop_;
  const std::vector<Formula::Term>& terms_;
  std::vector<Value> values_;
  int top_;
  int first_;
};

}  // namespace wright::sequencing
