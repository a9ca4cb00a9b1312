#include "solver/rational/lehmer.hpp"

#include <bit>
#include <utility>

namespace relthue::solver::rational {
namespace {

using Word = mp_limb_t;
using DoubleWord = __uint128_t;

static_assert(sizeof(Word) == 8);

/// Steps of Euclid's algorithm. They take (a, b) to (u0 a - v0 b, v1 b - u1 a) if their number is
/// even, and to its negative if it is odd.
struct Steps {
  Word u0 = 1;
  Word v0 = 0;
  Word u1 = 0;
  Word v1 = 1;
  long count = 0;

  [[nodiscard]] bool is_odd() const { return count % 2 != 0; }
  [[nodiscard]] Steps then(const Steps& next) const {
    return {next.u0 * u0 + next.v0 * u1, next.u0 * v0 + next.v0 * v1, next.u1 * u0 + next.v1 * u1,
            next.u1 * v0 + next.v1 * v1, count + next.count};
  }
};

/// A round has at most 46 steps, because its cofactors grow at least like Fibonacci numbers.
constexpr long most_steps = 2L * 46;

/// The steps that the leading words of a and b suggest. Every cofactor is below 2^31.5.
Steps propose_round(DoubleWord a, DoubleWord b, fmpz* quotients) {
  const int shift = std::bit_width(static_cast<Word>(a >> 64));
  auto x = static_cast<Word>(a >> shift);
  auto y = static_cast<Word>(b >> shift);
  Steps steps;
  if (a <= b) return steps;
  while (y >> 32 != 0) {
    const Word quotient = x / y;
    const Word rest = x % y;
    const Word v2 = steps.v0 + quotient * steps.v1;
    if (rest < 2 * v2 || y - rest < 2 * (steps.v1 + v2)) break;
    quotients[steps.count] = static_cast<fmpz>(quotient);
    steps = {steps.u1, steps.v1, steps.u0 + quotient * steps.u1, v2, steps.count + 1};
    x = y;
    y = rest;
  }
  return steps;
}

Steps propose(DoubleWord a, DoubleWord b, fmpz* quotients) {
  const Steps first = propose_round(a, b, quotients);
  const DoubleWord next_a = first.u0 * a - first.v0 * b;
  const DoubleWord next_b = first.v1 * b - first.u1 * a;
  fmpz* const more = quotients + first.count;
  return first.then(first.is_odd() ? propose_round(-next_a, -next_b, more)
                                   : propose_round(next_a, next_b, more));
}

/// Two consecutive remainders a > b >= 0, on equally many words.
class Remainders {
 public:
  explicit Remainders(const Rational& b_over_a)
      : size_(static_cast<long>(fmpz_size(fmpq_denref(b_over_a.get())))),
        words_(4 * size_),
        a_(words_.data()),
        b_(a_ + size_),
        next_a_(b_ + size_),
        next_b_(next_a_ + size_) {
    fmpz_get_ui_array(a_, size_, fmpq_denref(b_over_a.get()));
    fmpz_get_ui_array(b_, size_, fmpq_numref(b_over_a.get()));
  }

  [[nodiscard]] bool is_finished() const { return is_zero(b_); }
  [[nodiscard]] long bits() const { return 64 * size_ - std::countl_zero(a_[size_ - 1]); }

  void divide(fmpz* quotient) {
    const long size = significant(b_);
    mpn_tdiv_qr(next_a_, next_b_, 0, a_, size_, b_, size);
    fmpz_set_ui_array(quotient, next_a_, size_ - size + 1);
    std::swap(a_, b_);
    std::swap(b_, next_b_);
    size_ = size;
  }

  /// Writes about a word's worth of quotients and returns their number, which is 0 if no proposal
  /// proves right. @pre `quotients` has `most_steps` entries, all small.
  long try_steps(fmpz* quotients) {
    const Steps steps = propose(leading(a_), leading(b_), quotients);
    const bool odd = steps.is_odd();
    const bool proved = steps.count > 0 && combine(next_a_, steps.u0, steps.v0, odd) &&
                        combine(next_b_, steps.u1, steps.v1, !odd) && !is_zero(next_b_) &&
                        mpn_cmp(next_a_, next_b_, size_) > 0;
    if (!proved) return 0;
    std::swap(a_, next_a_);
    std::swap(b_, next_b_);
    size_ = significant(a_);
    return steps.count;
  }

 private:
  bool is_zero(const Word* x) const { return mpn_zero_p(x, size_) != 0; }

  /// @pre x is not 0.
  long significant(const Word* x) const {
    long size = size_;
    while (x[size - 1] == 0) --size;
    return size;
  }

  /// The 128 bits of x from the top bit of a down.
  DoubleWord leading(const Word* x) const {
    const auto from_top = [&](long i) { return DoubleWord{i < size_ ? x[size_ - 1 - i] : 0}; };
    const int shift = std::countl_zero(a_[size_ - 1]);
    return (from_top(0) << 64 | from_top(1)) << shift | from_top(2) >> (64 - shift);
  }

  /// result = u a - v b, or its negative. False if that is below 0 or does not fit.
  bool combine(Word* result, Word u, Word v, bool negate) const {
    const Word carry = mpn_mul_1(result, negate ? b_ : a_, size_, negate ? v : u);
    return mpn_submul_1(result, negate ? a_ : b_, size_, negate ? u : v) == carry;
  }

  long size_;
  std::vector<Word> words_;
  Word* a_;
  Word* b_;
  Word* next_a_;
  Word* next_b_;
};

}  // namespace

void append_by_lehmer(const Rational& rest, long goal_bits, IntegerVector& quotients) {
  Remainders remainders(rest);
  long count = std::ssize(quotients);
  while (!remainders.is_finished() && remainders.bits() > goal_bits) {
    if (count + most_steps > std::ssize(quotients)) {
      quotients.resize(count + expected_quotients(remainders.bits() - goal_bits) + 2 * most_steps);
    }
    const long steps = remainders.try_steps(quotients[count].get());
    count += steps;
    if (steps == 0) remainders.divide(quotients[count++].get());
  }
  quotients.resize(count);
}

}  // namespace relthue::solver::rational
