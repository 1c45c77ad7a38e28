#pragma once

namespace wright {

// Keeps what each addition rounds away (Knuth's two-sum), so the order of the terms does not
// matter.
class ExactSum {
 public:
  double add(double term) {
    const double sum = sum_ + term;
    const double part = sum - sum_;
    lost_ += (sum_ - (sum - part)) + (term - part);
    sum_ = sum;
    return sum_ + lost_;
  }

 private:
  double sum_ = 0;
  double lost_ = 0;
};

}  // namespace wright
