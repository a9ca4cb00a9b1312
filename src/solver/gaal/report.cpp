#include "solver/gaal/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace relthue::solver::gaal {
namespace {

constexpr double digits_per_bit = std::numbers::ln2 / std::numbers::ln10;

std::string show_root(const ComplexBall& root) {
  const auto part = [](const arb_struct* x) {
    Magnitude size;
    arf_get_mag(size.get(), arb_midref(x));
    return show(size);
  };
  const arb_struct* re = acb_realref(root.get());
  const arb_struct* im = acb_imagref(root.get());
  std::string text =
      arb_contains_zero(re) != 0 ? "0" : (arb_is_negative(re) != 0 ? "-" : "") + part(re);
  if (arb_contains_zero(im) == 0)
    text += (arb_is_negative(im) != 0 ? " - " : " + ") + part(im) + "*I";
  return text;
}

std::string report_constants(const Constants& constants) {
  std::string basis;
  for (const Element& b : constants.basis) basis += (basis.empty() ? "" : ", ") + b.str();
  return fmt::format(
      "m = {}, n = {}, integral basis ({})\n"
      "c1 = {}, c2 = {}, c3 = {}, c4 = {}, c5 = {}\n"
      "A_B = {}\n",
      constants.m, constants.n, basis, show(constants.c1), show(constants.c2), show(constants.c3),
      show(constants.c4), show(constants.c5), show(constants.initial_bound));
}

std::string report_form(const Constants& constants, const LinearForm& form,
                        const Reduction& reduction, const std::vector<Shell>& shells) {
  std::string text = fmt::format(
      "\nh = {}, i = {}: alpha = {}, c_hi = {}, d_hi = {}\n", form.place + 1, form.root + 1,
      show_root(constants.roots[form.place]->refined(form.root, 40)), show(form.c), show(form.d));
  constexpr std::string_view row = "  {:>4} {:>13} {:>10} {:>13} {:>13} {:>7} {:>13}\n";
  text += fmt::format(row, "step", "A_0", "H", "||b_1|| >=", "shortest >=", "digits", "new A_0");
  long number = 0;
  for (const ReductionStep& step : reduction.steps) {
    text += fmt::format(row, ++number, show(step.bound), fmt::format("1e{}", step.exponent),
                        show(step.lengths.first), show(step.lengths.shortest),
                        std::lround(static_cast<double>(step.lengths.bits) * digits_per_bit),
                        show(step.new_bound));
  }
  long points = 0;
  for (const Shell& shell : shells) points += shell.points;
  if (shells.empty()) return text;
  text += "  ellipsoids [A_s, A_S]:";
  for (const Shell& shell : shells)
    text += fmt::format(" [{}, {}]", show(shell.low), show(shell.high));
  return text + fmt::format("; points tested: {}\n", points);
}

}  // namespace

std::string show(const Magnitude& value) {
  if (value.is_zero()) return "0";
  const double digits = value.approximate_log2() * digits_per_bit;
  const auto four_places = [](double x) { return std::floor(x * 1e4 * (1 + 1e-9)) / 1e4; };
  if (digits >= -1 && digits < 6) return fmt::format("{:.4f}", four_places(std::pow(10, digits)));
  const double exponent = std::floor(digits + 1e-9) + 1;
  return fmt::format("{:.4f}e{:.0f}", four_places(std::pow(10, digits - exponent)), exponent);
}

std::string show(const Integer& value) {
  return value < 1'000'000 ? value.str() : show(Magnitude(value));
}

std::string report(const Constants& constants, std::span<const Reduction> reductions,
                   const Integer& direct_bound, std::span<const std::vector<Shell>> shells) {
  std::string text = report_constants(constants);
  Integer reduced;
  for (size_t i = 0; i < reductions.size(); ++i) {
    text += report_form(constants, constants.forms[i], reductions[i], shells[i]);
    reduced = std::max(reduced, reductions[i].bound);
  }
  return text + fmt::format("\nA_R = {}\ndirect procedure up to A_I = {}\n", show(reduced),
                            show(direct_bound));
}

}  // namespace relthue::solver::gaal
