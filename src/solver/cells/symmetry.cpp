#include "solver/cells/symmetry.hpp"

#include <algorithm>

namespace relthue::solver::cells {
namespace {

/// The roots of the field's polynomial in the field, other than the generator.
std::vector<Element> other_roots(const NumberField& field) {
  if (field.degree() == 1) return {};
  if (field.degree() == 2) return {field.conjugate(field.generator())};
  std::vector<Element> roots;
  for (const field::Factor& part : factor(field, field::from_rational(field.polynomial()))) {
    if (part.polynomial.size() == 2) roots.push_back(-part.polynomial[0]);
  }
  std::erase(roots, field.generator());
  return roots;
}

struct Embedding {
  long place;
  bool conjugated;
};

/// The embedding that takes the generator to the value of `root` at `place`.
Embedding embedding_of(const NumberField& field, const Element& root, long place) {
  for (long precision = 32;; precision *= 2) {
    const ComplexBall value = root.at(place, precision);
    std::vector<Embedding> possible;
    for (long w = 0; w < field.places(); ++w) {
      ComplexBall generator = field.generator().at(w, precision);
      for (long turn = 0; turn < field.local_degree(w); ++turn) {
        if (acb_overlaps(value.get(), generator.get()) != 0) possible.push_back({w, turn == 1});
        generator = conjugate(generator);
      }
    }
    if (possible.size() <= 1) return possible.at(0);
  }
}

}  // namespace

Symmetry::Symmetry(const Problem& problem) {
  const NumberField& field = *problem.field;
  std::vector<Element> data = problem.form.coefficients;
  data.push_back(problem.right_size());
  std::vector<bool> leads(field.places(), true);
  for (Element& root : other_roots(field)) {
    const auto is_fixed = [&](const Element& a) { return evaluate(a.polynomial(), root) == a; };
    if (!std::all_of(data.begin(), data.end(), is_fixed)) continue;
    bool conjugates_everywhere = true;
    for (long v = 0; v < field.places(); ++v) {
      const Embedding image = embedding_of(field, root, v);
      if (image.place < v) leads[v] = false;
      conjugates_everywhere = conjugates_everywhere && image.place == v && image.conjugated;
    }
    halves_roots_ = halves_roots_ || conjugates_everywhere;
    generator_images_.push_back(std::move(root));
  }
  for (long v = 0; v < field.places(); ++v) {
    if (leads[v]) leading_places_.push_back(v);
  }
}

bool Symmetry::skips(std::span<const equation::Range> ranges) const {
  if (generator_images_.empty()) return false;
  equation::Level least_house = equation::zero_level;
  for (const equation::Range& range : ranges) least_house = std::max(least_house, range.lower);
  return std::all_of(leading_places_.begin(), leading_places_.end(),
                     [&](long v) { return ranges[v].upper < least_house; });
}

std::vector<Point> Symmetry::images(const Point& point) const {
  std::vector<Point> result;
  if (point.x.is_rational() && point.y.is_rational()) return result;
  for (const Element& image : generator_images_) {
    result.push_back(
        {evaluate(point.x.polynomial(), image), evaluate(point.y.polynomial(), image)});
  }
  return result;
}

}  // namespace relthue::solver::cells
