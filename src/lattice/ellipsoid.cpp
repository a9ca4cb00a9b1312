#include "lattice/ellipsoid.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/stop.hpp"

namespace relthue::lattice {
namespace {

/// tau, which is over twice the error of the Gram matrix and of its decomposition.
constexpr double shift = 0x1p-26;
/// Leaves each interval more to spare than computing its ends can lose.
constexpr double squared_radius = 1 + 0x1p-20;
constexpr double coordinate_error = 0x1p-43;
/// A longer row takes no part. A shorter one, if it takes part, gives too many points.
constexpr long exponent_cap = 200;
constexpr double most_factor = 0x1p50;

struct BallTable {
  std::array<double, max_rank + 1> log_volume{0, 1};
  std::array<double, max_rank + 1> side{1, 2};  ///< Of the cube with the same volume.

  BallTable() {
    for (int d = 2; d <= max_rank; ++d) {
      log_volume[d] = log_volume[d - 2] + std::log2(2 * std::numbers::pi / d);
      side[d] = std::exp2(log_volume[d] / d);
    }
  }
};

const BallTable& balls() {
  static const BallTable table;
  return table;
}

}  // namespace

double log_ball_volume(long dimension) { return balls().log_volume[dimension]; }

/// If Cholesky's algorithm gives N N^T - tau I = L L^T in doubles, then |w N| >= |w L| truly.
std::optional<Ellipsoid> Ellipsoid::certify(LeadingRows rows) {
  Ellipsoid result(std::move(rows));
  const long rank = result.rows_.rows;
  const long columns = result.rows_.columns;
  double* values = result.rows_.values.data();
  result.cholesky_.resize(rank * rank);
  double* lower = result.cholesky_.data();
  for (long i = 0; i < rank; ++i) {
    for (long j = 0; j <= i; ++j) {
      double sum = i == j ? -shift : 0;
      for (long k = 0; k < columns; ++k) sum += values[i * columns + k] * values[j * columns + k];
      for (long k = 0; k < j; ++k) sum -= lower[i * rank + k] * lower[j * rank + k];
      if (i == j && !(sum > shift)) return std::nullopt;
      lower[i * rank + j] = i == j ? std::sqrt(sum) : sum / lower[j * rank + j];
    }
  }
  for (long i = 0; i < rank; ++i) {
    long& exponent = result.rows_.exponents[i];
    exponent = std::clamp(exponent, -exponent_cap, exponent_cap);
    const double scale = power_of_two(exponent);
    for (long j = 0; j <= i; ++j) lower[i * rank + j] *= scale;
    for (long j = 0; j < columns; ++j) values[i * columns + j] *= scale;
  }
  return result;
}

long Ellipsoid::active_rows() const {
  long count = rows_.rows;
  while (count > 0 && cholesky_[(count - 1) * (rows_.rows + 1)] > squared_radius) --count;
  return count;
}

double Ellipsoid::predicted_points() const {
  const long active = active_rows();
  if (active == 0) return 0;
  double points = 0.5;
  for (long i = 0; i < active; ++i) {
    points *= std::max(1.0, balls().side[active] / cholesky_[i * (rows_.rows + 1)]);
  }
  return points;
}

/// Fincke and Pohst's search. Level i holds the sums over the rows from i on.
class Ellipsoid::Walk {
 public:
  Walk(const Ellipsoid& ellipsoid, const std::function<void(const Point&)>& visit,
       std::minstd_rand* random = nullptr)
      : rows_(ellipsoid.rows_),
        cholesky_(ellipsoid.cholesky_.data()),
        visit_(visit),
        random_(random),
        factors_(rows_.rows),
        sums_((rows_.rows + 1) * (rows_.rows + rows_.columns)) {}

  /// Visits the z whose last non-zero entry is at `row` and positive.
  void from(long row) {
    std::fill(sums_.begin(), sums_.end(), 0);
    std::fill(factors_.begin(), factors_.end(), 0);
    branches_ = 1;
    choose(row, squared_radius, 0, true);
  }

  /// In a random walk, the product of the numbers of branches from which one was drawn.
  [[nodiscard]] double branches() const { return branches_; }

 private:
  /// `room` is what is left of the squared radius, and `weight` the sum of the |w_i| so far.
  void choose(long row, double room, double weight, bool positive) {
    const long rank = rows_.rows;
    const long columns = rows_.columns;
    double* triangular = &sums_[row * (rank + columns)];
    double* coordinates = triangular + rank;
    const double* outer_triangular = coordinates + columns;
    const double* outer_coordinates = outer_triangular + rank;
    const double* lower = cholesky_ + row * rank;
    const double* values = &rows_.values[row * columns];

    const double radius = std::sqrt(room);
    const double from = (-radius - outer_triangular[row]) / lower[row];
    const double to = (radius - outer_triangular[row]) / lower[row];
    if (!(from > -most_factor && to < most_factor)) {
      throw Error(ErrorKind::limit, "a region holds too many points to enumerate");
    }
    const auto truncated = [](double x) { return static_cast<long>(x); };
    long first =
        positive ? 1 : truncated(from) + (static_cast<double>(truncated(from)) < from ? 1 : 0);
    long last = truncated(to) - (static_cast<double>(truncated(to)) > to ? 1 : 0);
    if (random_ != nullptr && first < last) {
      branches_ *= static_cast<double>(last - first + 1);
      const unsigned long high = (*random_)();
      first = last = first + static_cast<long>((high << 31 | (*random_)()) % (last - first + 1));
    }
    for (long factor = first; factor <= last; ++factor) {
      if (++nodes_ % 4096 == 0) throw_if_stopped();
      const auto z = static_cast<double>(factor);
      factors_[row] = factor;
      for (long j = 0; j < columns; ++j) coordinates[j] = outer_coordinates[j] + z * values[j];
      const double new_weight = weight + std::abs(z) * power_of_two(rows_.exponents[row]);
      if (row == 0) {
        visit_({factors_, std::span<const double>(coordinates, columns),
                new_weight * coordinate_error});
        continue;
      }
      for (long j = 0; j <= row; ++j) triangular[j] = outer_triangular[j] + z * lower[j];
      const double left = room - triangular[row] * triangular[row];
      if (left >= 0) choose(row - 1, left, new_weight, false);
    }
  }

  const LeadingRows& rows_;
  const double* cholesky_;
  const std::function<void(const Point&)>& visit_;
  std::minstd_rand* random_;  ///< If set, only one branch is taken at each level.
  double branches_ = 1;
  std::vector<long> factors_;
  std::vector<double> sums_;
  unsigned long nodes_ = 0;
};

void Ellipsoid::enumerate(const std::function<void(const Point&)>& visit) const {
  const long active = active_rows();
  if (active == 0) return;
  Walk walk(*this, visit);
  for (long row = 0; row < active; ++row) walk.from(row);
}

void Ellipsoid::draw(long count, std::minstd_rand& random,
                     const std::function<void(const Point&, double)>& visit) const {
  std::function<void(const Point&)> weighted;
  Walk walk(*this, weighted, &random);
  weighted = [&](const Point& point) {
    visit(point, walk.branches() / static_cast<double>(count));
  };
  const long active = active_rows();
  for (long i = 0; i < count * active; ++i) walk.from(i % active);
}

}  // namespace relthue::lattice
