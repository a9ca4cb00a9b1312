/// @file
/// Writes the proof of a search as it goes. The format: docs/reference/certificates.md.
#pragma once

#include <functional>
#include <string>

#include "certificate/proof_log.hpp"
#include "equation/names.hpp"
#include "equation/problem.hpp"

namespace relthue::certificate {

class Writer : public ProofLog {
 public:
  using Output = std::function<void(std::string_view text)>;

  /// Writes the statement of the problem. The text goes to `output` a line at a time.
  /// @pre It has a bound, as format 1 needs.
  Writer(Output output, const Problem& problem, const Names& names);
  /// Writes the claim, which ends the certificate.
  void finish(const Answer& answer);

  void frame(long shear, bool unbounded, std::span<const PlaceSketch> places) override;
  void prime(const field::PrimeIdeal& ideal, std::span<const IntegerMatrix> pieces) override;
  void lattice(const IntegerMatrix& basis) override;
  void group(std::span<const long> roots) override;
  void cell(std::span<const equation::Range> ranges) override;
  void cut(long place, equation::Level level) override;
  void defer(long place) override;
  void empty() override;
  void basis(std::span<const equation::Box> box, const IntegerMatrix& rows,
             long line_rows) override;
  void units(std::span<const Element> generators) override;
  void line(const IntegerMatrix& rows) override;

 private:
  void write(std::string text);
  [[nodiscard]] std::string elements(std::span<const Element> values) const;

  Output output_;
  long field_degree_;
  IntegerMatrix previous_;  ///< The last basis of a leaf in this lattice.
};

}  // namespace relthue::certificate
