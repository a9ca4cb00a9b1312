#include "solver/rational/solve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/stop.hpp"
#include "solver/lines/line.hpp"
#include "solver/rational/irreducible.hpp"
#include "solver/rational/search.hpp"

namespace relthue::solver::rational {
namespace {

/// A longer list is left to the general search, which enforces the limit on solutions.
constexpr long most_multiples = 100'000;

/// The problem without denominators: every solution has |G| <= limit, and for an equation
/// |G| = limit.
struct Integral {
  IntegerVector form;
  Integer limit;
};

/// Nothing unless the limit is a positive integer and neither X nor Y divides the form.
std::optional<Integral> clear_denominators(const Problem& problem) {
  const std::vector<Element>& coefficients = problem.form.coefficients;
  if (coefficients.front().is_zero() || coefficients.back().is_zero()) return std::nullopt;
  const Integer common = denominator(coefficients);
  Integral result;
  result.form.reserve(coefficients.size());
  for (const Element& a : coefficients) {
    result.form.push_back(a.rational().numerator() * quotient(common, a.denominator()));
  }

  const Rational right = problem.right_size().rational() * common;
  if (problem.inequality()) {
    const long strict = problem.inequality()->strict ? 1 : 0;
    result.limit = quotient(right.numerator() - strict, right.denominator());
  } else if (right.is_integer()) {
    result.limit = abs(right.numerator());
  }
  if (result.limit.sign() <= 0) return std::nullopt;
  return result;
}

Integer evaluate(Coefficients form, const Integer& x, const Integer& y) {
  Integer value = form.back();
  Integer y_power = 1;
  for (long k = std::ssize(form) - 2; k >= 0; --k) {
    value *= x;
    y_power *= y;
    fmpz_addmul(value.get(), form[k].get(), y_power.get());
  }
  return value;
}

/// From primitive points to the solutions among their multiples, by exact substitution.
class Solutions {
 public:
  Solutions(const Problem& problem, const Integral& integral, bool unbounded)
      : problem_(problem), integral_(integral) {
    answer_.complete = unbounded;
  }

  /// Ignores a point that is not primitive. @pre y >= 0.
  void add_line(const Integer& x, const Integer& y) {
    const Integer value = evaluate(integral_.form, x, y);
    if (value.is_zero() || abs(value) > integral_.limit || gcd(x, y) != 1) return;
    const long n = problem_.form.degree();
    Integer most = quotient(integral_.limit, abs(value));
    fmpz_root(most.get(), most.get(), n);
    if (!problem_.inequality()) {
      if (power(most, n) * abs(value) == integral_.limit) add(most * x, most * y, value.sign());
    } else if (multiples_ += most; multiples_ <= most_multiples) {
      for (Integer g = 1; g <= most; g += 1) add(g * x, g * y, value.sign());
    }
  }

  [[nodiscard]] std::optional<Answer> finish() {
    if (multiples_ > most_multiples) return std::nullopt;
    if (problem_.inequality()) answer_.solutions.emplace_back();
    equation::sort_points(answer_.solutions);
    return std::move(answer_);
  }

 private:
  /// A point at which G has the right size and the given sign, and its negative.
  void add(const Integer& x, const Integer& y, int sign) {
    if (!problem_.value() || problem_.value()->either_sign) {
      keep(x, y);
      if (!problem_.unit()) keep(-x, -y);
      return;
    }
    const int wanted = problem_.value()->mu.sign();
    if (sign == wanted) keep(x, y);
    if ((problem_.form.degree() % 2 == 0 ? sign : -sign) == wanted) keep(-x, -y);
  }

  void keep(const Integer& x, const Integer& y) {
    if (problem_.bound && Rational(abs(y)) >= *problem_.bound) {
      answer_.complete = false;
      return;
    }
    Point point{Element(x), Element(y)};
    if (problem_.unit()) {  // The orbit's usual representative.
      const auto units = field::UnitGroup::of(*problem_.field, problem_.form.degree());
      point = solutions_on_line(
                  problem_, point, [&]() -> const auto& { return units; })
                  .at(0);
    }
    answer_.solutions.push_back(std::move(point));
  }

  const Problem& problem_;
  const Integral& integral_;
  Answer answer_;
  Integer multiples_;
};

/// Every solution of a reducible form has |Y| <= 2^this, by "The status".
long reducible_height_bits(const Region& region) {
  const auto by_separation = [](const Disc& a, const Disc& b) {
    return a.separation < b.separation;
  };
  const auto closest = std::min_element(region.discs.begin(), region.discs.end(), by_separation);
  return region.limit.bits() + 2 - std::ilogb(closest->separation);
}

long height_bits(const Rational& bound) {
  return static_cast<long>(fmpz_bits(fmpq_numref(bound.get()))) -
         static_cast<long>(fmpz_bits(fmpq_denref(bound.get()))) + 1;
}

}  // namespace

std::optional<Answer> try_solve(const Problem& problem, const Control& control) {
  throw_if_stopped();

  const std::optional<Integral> integral = clear_denominators(problem);
  if (!integral) return std::nullopt;
  const std::optional<std::vector<Disc>> discs = isolate_roots(integral->form);
  if (!discs) return std::nullopt;

  Region region{integral->form, *discs, integral->limit, std::nullopt};
  const bool definite = std::none_of(discs->begin(), discs->end(), std::mem_fn(&Disc::is_real));
  const bool splits = !definite && !is_irreducible(integral->form, *discs);
  if (!definite && !splits && !problem.bound) return std::nullopt;
  if (!definite) {
    region.height_bits = splits ? reducible_height_bits(region) : height_bits(*problem.bound);
  }

  Solutions solutions(problem, *integral, definite || splits);
  const Visitor add_line = [&](const Integer& x, const Integer& y) { solutions.add_line(x, y); };
  if (!visit_primitive_points(region, add_line, control)) return std::nullopt;
  solutions.add_line(1, 0);
  std::optional<Answer> answer = solutions.finish();
  if (answer && splits && problem.inequality()) {
    answer->lines = zero_lines(*problem.field, problem.form);
  }
  return answer;
}

}  // namespace relthue::solver::rational
