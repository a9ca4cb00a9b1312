#include "check/certificate.hpp"

#include <algorithm>
#include <utility>

#include "base/limits.hpp"
#include "base/work_limit.hpp"
#include "check/cells.hpp"
#include "check/cover.hpp"
#include "check/statement.hpp"
#include "field/factor_integer.hpp"
#include "field/unit_group.hpp"

namespace relthue::check {
namespace {

/// The matrix that turns the file's coordinates of a point into the field's.
IntegerMatrix read_integers(Reader& reader, const NumberField& field) {
  reader.expect("integers");
  const long m = field.degree();
  IntegerMatrix change(2 * m, 2 * m);
  for (long i = 0; i < m; ++i) {
    const auto coordinates = field.coordinates(reader.element(field));
    if (!coordinates) reject("an element is not an integer");
    change.set_row(i, *coordinates);
    change.set_row(m + i, *coordinates, m);
  }
  if (abs(determinant(change)) != 1) reject("these are not a basis of the ring of integers");
  return change;
}

/// The steps from `frame` to the last `line`.
class Proof {
 public:
  Proof(Reader& reader, const Problem& problem, const Watcher& watcher)
      : reader_(reader),
        problem_(problem),
        field_(*problem.field),
        watcher_(watcher),
        change_(read_integers(reader, field_)) {}

  Findings check() {
    if (problem_.is_degenerate()) return {problem_, true};
    reader_.expect("frame");
    const long shear = reader_.between(-limits::form_degree, limits::form_degree);
    const bool unbounded = reader_.between(0, 1) == 1;
    const Frame frame = derive_frame(problem_, shear, unbounded);
    read_places(frame);
    while (reader_.accept("prime")) read_cover(frame);
    Findings findings(problem_, unbounded);
    LeafChecker leaves(field_, frame, places_, shear, findings);
    check_lattices(leaves);
    if (!problem_.inequality()) findings.solve_lines(read_units());
    while (problem_.inequality() && reader_.accept("line")) {
      findings.enumerate_line(read_points(field_.degree()));
    }
    return findings;
  }

 private:
  IntegerMatrix read_points(long count) { return reader_.matrix(count, change_.rows()) * change_; }

  void read_places(const Frame& frame) {
    std::set<long> seen;
    while (std::ssize(places_) < field_.places()) {
      reader_.expect("place");
      places_.emplace_back(reader_, field_, frame);
      if (!seen.insert(places_.back().index()).second) reject("this place is listed twice");
    }
  }

  void read_cover(const Frame& frame) {
    if (!problem_.value()) {
      reject("only an equation with a fixed right side has sublattices");
    }
    const Integer p = reader_.integer();
    if (p < 2 || !field::is_proved_prime(p)) reject("the number is not proved to be prime");
    const Element generator = reader_.element(field_);
    std::vector<field::PrimeIdeal> ideals = field::PrimeIdeal::above(field_, p);
    std::erase_if(ideals, [&](const field::PrimeIdeal& ideal) {
      return !generator.is_zero() && ideal.valuation(generator) <= 0;
    });
    if (ideals.size() != 1) reject("the element does not single out a prime ideal");
    std::vector<Sublattice>& pieces = covers_.emplace_back();
    for (long count = reader_.between(0, limits::cover_pieces); count > 0; --count) {
      pieces.emplace_back(read_points(change_.rows()));
    }
    check_cover(field_, frame.form, ideals[0], ideals[0].valuation(problem_.value()->mu), pieces);
  }

  /// One lattice for each choice of a piece in every cover, the last cover changing fastest.
  void check_lattices(LeafChecker& leaves) {
    const auto is_empty = [](const std::vector<Sublattice>& pieces) { return pieces.empty(); };
    if (std::any_of(covers_.begin(), covers_.end(), is_empty)) return;
    const auto tell = [&](Steps steps) {
      steps.bytes = reader_.bytes_read() - std::exchange(bytes_told_, reader_.bytes_read());
      if (watcher_) watcher_(problem_, steps);
    };
    const auto settle = [&](const Leaf& leaf) { leaves.settle(leaf, tell); };
    std::vector<size_t> chosen(covers_.size());
    std::vector<IntegerMatrix> common{change_};  // Entry i meets the first i chosen pieces.
    while (true) {
      reader_.expect("lattice");
      for (size_t i = common.size() - 1; i < covers_.size(); ++i) {
        common.push_back(intersection(common[i], covers_[i][chosen[i]].basis()));
      }
      const Sublattice lattice(read_points(change_.rows()));
      if (!lattice.contains(common.back()))
        reject("it does not hold the common part of its pieces");
      check_cells(reader_, places_, lattice.basis(), settle);
      size_t i = covers_.size();
      for (; i > 0 && ++chosen[i - 1] == covers_[i - 1].size(); --i) chosen[i - 1] = 0;
      if (i == 0) return;
      common.resize(i);
    }
  }

  std::optional<field::UnitGroup> read_units() {
    if (!problem_.unit()) return std::nullopt;
    std::vector<Element> units(field_.places() - 1);
    if (!units.empty()) reader_.expect("units");
    for (Element& unit : units) unit = reader_.element(field_);
    auto group = field::UnitGroup::from(field_, std::move(units), problem_.form.degree());
    if (!group) reject("they are not shown to generate the units modulo powers");
    return group;
  }

  Reader& reader_;
  const Problem& problem_;
  const NumberField& field_;
  const Watcher& watcher_;
  long bytes_told_ = 0;
  IntegerMatrix change_;
  std::vector<Place> places_;
  std::vector<std::vector<Sublattice>> covers_;
};

Theorem read_and_check(Reader& reader, const Watcher& watcher) {
  Theorem theorem = read_statement(reader);
  const Findings findings = Proof(reader, theorem.problem, watcher).check();
  theorem.answer = read_claim(reader, *theorem.problem.field);
  equation::sort_points(theorem.answer.lines);
  findings.compare(theorem.answer);
  equation::sort_points(theorem.answer.solutions);
  return theorem;
}

}  // namespace

Theorem check_certificate(std::istream& input, const Watcher& watcher) {
  Reader reader(input);
  try {
    return read_and_check(reader, watcher);
  } catch (const OverWorkLimit&) {
    throw;
  } catch (const Error& error) {
    const std::string message = reader.step() + ": " + error.what();
    if (error.kind() == ErrorKind::limit) throw Error(ErrorKind::limit, message);
    if (error.kind() == ErrorKind::rejected || error.kind() == ErrorKind::bad_input) {
      reject("the certificate is rejected at " + message);
    }
    throw;
  }
}

}  // namespace relthue::check
