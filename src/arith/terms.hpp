/// @file
/// Every polynomial is written here, as GP and Sage read it.
#pragma once

#include <string>
#include <string_view>

namespace relthue::arith {

/// Such as "t^2" or "t", and "" for the exponent 0.
[[nodiscard]] inline std::string power_text(std::string_view name, long exponent) {
  if (exponent <= 1) return std::string(exponent == 0 ? "" : name);
  return std::string(name) + '^' + std::to_string(exponent);
}

/// An empty factor stands for 1.
[[nodiscard]] inline std::string product_text(const std::string& a, const std::string& b) {
  return a.empty() || b.empty() ? a + b : a + '*' + b;
}

/// In brackets if it is a sum.
[[nodiscard]] inline std::string factor_text(std::string text) {
  return text.find(' ') == std::string::npos ? std::move(text) : '(' + text + ')';
}

/// A sum such as "x^3 - (t + 1)*x + 1/2".
class Terms {
 public:
  /// @param names  What the coefficient's `str` takes.
  template <class Coefficient, class... Names>
  void add(const Coefficient& coefficient, const std::string& monomial, const Names&... names) {
    const int sign = coefficient.sign();
    if (sign == 0) return;
    text_ += text_.empty() ? (sign < 0 ? "-" : "") : (sign < 0 ? " - " : " + ");
    const std::string size = sign < 0 ? (-coefficient).str(names...) : coefficient.str(names...);
    text_ +=
        size == "1" && !monomial.empty() ? monomial : product_text(factor_text(size), monomial);
  }

  [[nodiscard]] std::string str() const { return text_.empty() ? "0" : text_; }

 private:
  std::string text_;
};

}  // namespace relthue::arith
