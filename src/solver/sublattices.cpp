#include "solver/sublattices.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <set>

#include "base/limits.hpp"
#include "base/stop.hpp"

namespace relthue::solver {
namespace {

using field::PrimeIdeal;

/// The lattice O * centre + P^depth * axis, for the prime ideal P.
struct Node {
  Point axis;    ///< (1, 0) or (0, 1).
  Point centre;  ///< Its coordinate off the axis is 1.
  long depth = 0;
  long content = 0;
  /// F(X * pi^depth * axis + Y * centre) / pi^content, for the uniformizer pi.
  Form form;
};

/// The tree of lattices at one prime ideal.
class Descent {
 public:
  Descent(const NumberField& field, const PrimeIdeal& ideal)
      : field_(field), ideal_(ideal), inverse_(inverse(ideal.uniformizer())) {}

  [[nodiscard]] Node root(const Form& form) const {
    return without_content({{one_, {}}, {{}, one_}, 0, 0, form});
  }

  /// The pieces for the points at which F has this valuation. Nothing if they are too many.
  [[nodiscard]] std::optional<std::vector<IntegerMatrix>> pieces(const Node& root,
                                                                 long valuation) const {
    const long n = root.form.degree();
    std::vector<IntegerMatrix> found;
    for (std::vector<Node> open{root}; !open.empty();) {
      throw_if_stopped();
      const Node node = std::move(open.back());
      open.pop_back();
      const long missing = valuation - node.content;
      if (missing < 0) continue;
      bool is_piece = missing % n == 0;
      for (Node& child : missing > 0 ? children(node) : std::vector<Node>()) {
        if (child.content == node.content + n) is_piece = false;  // The child's piece holds it.
        open.push_back(std::move(child));
      }
      if (is_piece) found.push_back(basis(node, missing / n));
      if (std::ssize(found) > limits::cover_pieces) return std::nullopt;
    }
    return found;
  }

 private:
  [[nodiscard]] Node without_content(Node node) const {
    long least = std::numeric_limits<long>::max();
    for (const Element& coefficient : node.form.coefficients) {
      if (!coefficient.is_zero()) least = std::min(least, ideal_.valuation(coefficient));
    }
    node.form.coefficients = power(inverse_, least) * std::move(node.form.coefficients);
    node.content += least;
    return node;
  }

  [[nodiscard]] Node child(const Node& node, const Element& residue) const {
    const Element& pi = ideal_.uniformizer();
    const Point step = residue * power(pi, node.depth) * node.axis;
    return without_content({node.axis, node.centre + step, node.depth + 1, node.content,
                            node.form.substitute({pi, {}}, {residue, one_})});
  }

  [[nodiscard]] std::vector<Node> children(const Node& node) const {
    std::vector<Node> found;
    for (const Element& residue : ideal_.residue_roots(node.form.polynomial())) {
      found.push_back(child(node, residue));
    }
    const Element& leading = node.form.coefficients.back();
    if (node.depth == 0 && (leading.is_zero() || ideal_.valuation(leading) > 0)) {
      Node swapped = node;
      std::swap(swapped.axis, swapped.centre);
      std::ranges::reverse(swapped.form.coefficients);
      found.push_back(child(swapped, Element()));
    }
    return found;
  }

  /// A Z-basis of the node's lattice times P^exponent.
  [[nodiscard]] IntegerMatrix basis(const Node& node, long exponent) const {
    IntegerMatrix rows(2 * field_.degree(), 2 * field_.degree());
    long row = 0;
    const auto add_multiples = [&](const Point& point, long power) {
      for (const Element& factor : ideal_.power_basis(power)) {
        rows.set_row(row++, coordinates(field_, factor * point));
      }
    };
    add_multiples(node.axis, exponent + node.depth);
    add_multiples(node.centre, exponent);
    return hermite_basis(rows);
  }

  const NumberField& field_;
  const PrimeIdeal& ideal_;
  const Element inverse_;  ///< Of the uniformizer.
  const Element one_{1};
};

/// The primes, as far as they are found, above which mu and the content can differ in valuation.
std::set<Integer> candidate_primes(const NumberField& field, const Form& form, const Element& mu,
                                   field::Effort effort) {
  const Integer common_denominator = denominator(form.coefficients);
  Integer common_factor;
  for (const Element& coefficient : form.coefficients) {
    for (const Integer& a : equation::coordinates(field, {common_denominator * coefficient, {}})) {
      common_factor = gcd(common_factor, a);
    }
  }
  const Rational factor(common_denominator, common_factor);
  Integer content;
  for (const Element& coefficient : form.coefficients) {
    if (content != 1) content = gcd(content, field.norm(factor * coefficient).numerator());
  }
  const Element right = factor * mu;
  std::set<Integer> primes;
  for (const Integer& n : {field.norm(right).numerator(), right.denominator(), content}) {
    for (const Integer& p : prime_divisors(n, effort).primes) primes.insert(p);
  }
  return primes;
}

}  // namespace

std::vector<double> density_shares(const Cover& cover) {
  std::vector<double> shares;
  shares.reserve(cover.pieces.size());
  for (const IntegerMatrix& piece : cover.pieces) {
    shares.push_back(approximate_log2(determinant(piece)));
  }
  const double least = std::ranges::min(shares);
  double sum = 0;
  for (double& share : shares) sum += share = std::exp2(least - share);
  for (double& share : shares) share /= sum;
  return shares;
}

std::vector<Cover> covers(const NumberField& field, const Form& form, const Element& mu,
                          field::Effort effort) {
  std::vector<Cover> found;
  for (const Integer& p : candidate_primes(field, form, mu, effort)) {
    for (const PrimeIdeal& ideal : PrimeIdeal::above(field, p)) {
      const Descent descent(field, ideal);
      const Node root = descent.root(form);
      const long valuation = ideal.valuation(mu);
      if (valuation == root.content) continue;
      auto pieces = descent.pieces(root, valuation);
      if (!pieces) continue;
      if (pieces->empty()) return {{ideal, {}}};
      found.push_back({ideal, std::move(*pieces)});
    }
  }
  return found;
}

}  // namespace relthue::solver
