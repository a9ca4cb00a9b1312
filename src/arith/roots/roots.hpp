/// @file
/// Certified complex roots at any precision. Proof: docs/proofs/arithmetic.md, "Roots".
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "arith/complex_polynomial.hpp"
#include "arith/polynomial.hpp"

namespace relthue::arith {

/// The roots of one squarefree polynomial. Safe to share among threads.
class Roots {
 public:
  /// Encloses the coefficients with about the given relative precision.
  using Coefficients = std::function<ComplexPolynomial(long precision)>;

  /// @param real  Whether the coefficients are real. Then the real roots come first, ascending,
  ///   next those above the real axis, and last their conjugates in the same order.
  /// @pre The polynomial is squarefree and not constant.
  Roots(Coefficients coefficients, bool real);
  explicit Roots(const Polynomial& f);

  [[nodiscard]] long size() const { return static_cast<long>(isolated_.size()); }
  /// The number of real roots of a real polynomial, and 0 for any other polynomial.
  [[nodiscard]] long real_count() const { return real_ ? real_count_ : 0; }
  /// The number of roots, with a real polynomial's conjugate pairs counted once.
  [[nodiscard]] long count_up_to_conjugation() const {
    return real_ ? (size() + real_count_) / 2 : size();
  }
  /// A ball around root i, over 2^20 times smaller than its distance to any other root.
  [[nodiscard]] const ComplexBall& isolated(long i) const { return isolated_[i]; }
  /// A ball around root i of radius at most 2^-bits. It is exactly real if i < real_count().
  [[nodiscard]] ComplexBall refined(long i, long bits) const;

 private:
  struct Refinement {
    std::mutex mutex;
    ComplexBall ball;
    Magnitude gap;    ///< At most the distance from any point near the root to any other root.
    Magnitude slope;  ///< About |f'| at the root.
  };
  struct Enclosure;

  /// The polynomial and its derivative, with at least this precision.
  [[nodiscard]] std::shared_ptr<const Enclosure> enclosure(long precision) const;
  /// Newton's method, until the radius is at most 2^-bits.
  void refine(Refinement& root, long bits) const;

  Coefficients coefficients_;
  bool real_;
  bool symmetric_ = false;  ///< Whether the coefficients are real, declared so or not.
  long real_count_ = 0;
  std::vector<ComplexBall> isolated_;
  mutable std::vector<Refinement> refinements_;
  mutable std::mutex enclosure_mutex_;
  mutable std::shared_ptr<const Enclosure> enclosure_;
};

}  // namespace relthue::arith
