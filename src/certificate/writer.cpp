#include "certificate/writer.hpp"

#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>

#include <array>

namespace relthue::certificate {
namespace {

// Each of these gives its words with a space before each.
std::string words(long value) { return " " + std::to_string(value); }

std::string words(const fmpz* value) {
  return fmpz_fits_si(value) != 0 ? words(fmpz_get_si(value)) : " " + Integer::from(value).str();
}

std::string words(const Polynomial& polynomial, long coefficients) {
  std::string text;
  for (long k = 0; k < coefficients; ++k) text += " " + polynomial.coefficient(k).str();
  return text;
}

std::string words(const IntegerMatrix& matrix) {
  std::string text;
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j < matrix.columns(); ++j) text += words(matrix.entry(i, j));
  }
  return text;
}

std::string words(const ComplexBall& z) {
  std::string text;
  for (const arb_struct* part : {acb_realref(z.get()), acb_imagref(z.get())}) {
    Integer mantissa;
    Integer exponent;
    arf_get_fmpz_2exp(mantissa.get(), exponent.get(), arb_midref(part));
    text += words(mantissa.get()) + words(exponent.get());
  }
  return text;
}

std::string relation_text(const Problem& problem) {
  const long m = problem.field->degree();
  if (const equation::Value* right = problem.value()) {
    return (right->either_sign ? "plus-minus" : "equal") + words(right->mu.polynomial(), m);
  }
  if (const equation::Inequality* right = problem.inequality()) {
    return (right->strict ? "less-than " : "at-most ") + right->k.str();
  }
  return "unit";
}

/// A square matrix modulo a prime.
class Residues {
 public:
  Residues(const IntegerMatrix& matrix, unsigned long prime) {
    nmod_mat_init(value_, matrix.rows(), matrix.rows(), prime);
    fmpz_mat_get_nmod_mat(value_, matrix.get());
  }
  Residues(const Residues&) = delete;
  Residues& operator=(const Residues&) = delete;
  ~Residues() { nmod_mat_clear(value_); }

  [[nodiscard]] nmod_mat_struct* get() { return value_; }

 private:
  nmod_mat_t value_;
};

IntegerMatrix transposed(IntegerMatrix matrix) {
  fmpz_mat_transpose(matrix.get(), matrix.get());
  return matrix;
}

/// The integer matrix S with a * S = b. A short S costs little: it is found modulo one prime after
/// another. @pre `a` has the determinant 1 or -1.
IntegerMatrix solve_unimodular(const IntegerMatrix& a, const IntegerMatrix& b) {
  static const auto primes = [] {
    std::array<unsigned long, 24> found{};
    unsigned long last = 1UL << 59;
    for (unsigned long& prime : found) prime = last = n_nextprime(last, 1);
    return found;
  }();
  constexpr long spare_bits = 8;
  IntegerMatrix result(a.rows(), a.rows());
  Integer modulus = 1;
  for (const unsigned long prime : primes) {
    Residues solution(result, prime);
    nmod_mat_solve(solution.get(), Residues(a, prime).get(), Residues(b, prime).get());
    if (modulus == 1) {
      fmpz_mat_set_nmod_mat(result.get(), solution.get());
    } else {
      fmpz_mat_CRT_ui(result.get(), result.get(), modulus.get(), solution.get(), 1);
    }
    modulus *= static_cast<long>(prime);
    if (result.max_bits() + spare_bits < modulus.bits() && a * result == b) return result;
  }
  Integer denominator;
  fmpz_mat_solve(result.get(), denominator.get(), a.get(), b.get());
  fmpz_mat_scalar_divexact_fmpz(result.get(), result.get(), denominator.get());
  return result;
}

long total_bits(const IntegerMatrix& matrix) {
  long bits = 0;
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j < matrix.columns(); ++j) bits += fmpz_bits(matrix.entry(i, j));
  }
  return bits;
}

}  // namespace

Writer::Writer(Output output, const Problem& problem, const Names& names)
    : output_(std::move(output)), field_degree_(problem.field->degree()) {
  write("relthue-certificate 1");
  write("names " + names.unknowns[0] + " " + names.unknowns[1] + " " + names.generator);
  write("field" + words(field_degree_) + words(problem.field->polynomial(), field_degree_ + 1));
  write("form" + words(problem.form.degree()) + elements(problem.form.coefficients));
  write(relation_text(problem));
  write("bound " + problem.bound.value().str());
  write("integers" + elements(problem.field->basis()));
}

void Writer::finish(const Answer& answer) {
  write(answer.complete ? "complete" : "complete-below-bound");
  for (const auto& [x, y] : answer.solutions) write("solution" + elements(std::array{x, y}));
  for (const auto& [x, y] : answer.lines) write("zero" + elements(std::array{x, y}));
  write("end");
}

void Writer::frame(long shear, bool unbounded, std::span<const PlaceSketch> places) {
  write("frame" + words(shear) + (unbounded ? " 1" : " 0"));
  for (const PlaceSketch& place : places) {
    std::string text = "place" + words(place.generator) + words(place.top) + words(place.centre) +
                       words(std::ssize(place.roots));
    for (const ComplexBall& root : place.roots) text += "\n " + words(root);
    write(std::move(text));
  }
}

void Writer::prime(const field::PrimeIdeal& ideal, std::span<const IntegerMatrix> pieces) {
  write("prime " + ideal.characteristic().str() +
        words(ideal.uniformizer().polynomial(), field_degree_) + words(std::ssize(pieces)));
  for (const IntegerMatrix& piece : pieces) write(" " + words(piece));
}

void Writer::lattice(const IntegerMatrix& basis) {
  write("lattice" + words(basis));
  previous_ = IntegerMatrix::identity(basis.rows());
}

void Writer::group(std::span<const long> roots) {
  std::string text = "group";
  for (const long root : roots) text += words(root);
  write(std::move(text));
}

void Writer::cell(std::span<const equation::Range> ranges) {
  std::string text = "cell";
  for (const auto& [lower, upper] : ranges) {
    text += (lower == equation::zero_level ? " -inf" : words(lower)) + words(upper);
  }
  write(std::move(text));
}

void Writer::cut(long place, equation::Level level) { write("cut" + words(place) + words(level)); }

void Writer::defer(long place) { write("defer" + words(place)); }

void Writer::empty() { write("empty"); }

void Writer::basis(std::span<const equation::Box> box, const IntegerMatrix& rows, long line_rows) {
  const IntegerMatrix step = transposed(solve_unimodular(transposed(previous_), transposed(rows)));
  const bool use_step = total_bits(step) < total_bits(rows);
  std::string text = use_step ? "step" : "basis";
  for (const auto& [height, width] : box) text += words(height) + words(width);
  write(text + words(line_rows) + words(use_step ? step : rows));
  previous_ = rows;
}

void Writer::units(std::span<const Element> generators) { write("units" + elements(generators)); }

void Writer::line(const IntegerMatrix& rows) { write("line" + words(rows)); }

void Writer::write(std::string text) { output_(text += '\n'); }

std::string Writer::elements(std::span<const Element> values) const {
  std::string text;
  for (const Element& value : values) text += words(value.polynomial(), field_degree_);
  return text;
}

}  // namespace relthue::certificate
