// Sound certificates, their files, and the parts of the checker.
#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <set>

#include "base/atomic_file.hpp"
#include "check/certificates.hpp"
#include "check/ellipsoid.hpp"
#include "check/frame.hpp"
#include "relthue/verify.hpp"
#include "support/random.hpp"

namespace relthue::test {
namespace {

namespace fs = std::filesystem;

std::string contents(const fs::path& path) {
  std::ifstream file(path);
  return {std::istreambuf_iterator<char>(file), {}};
}

template <class Work>
std::optional<ErrorKind> failure(const Work& work) {
  try {
    static_cast<void>(work());
  } catch (const Error& error) {
    return error.kind();
  }
  return std::nullopt;
}

class Files : public testing::Test {
 protected:
  void SetUp() override {
    std::string pattern = fs::temp_directory_path() / "relthue-XXXXXX";
    ASSERT_NE(mkdtemp(pattern.data()), nullptr);
    folder = pattern;
    options.certificate = folder / "proof";
    options.bound = "10^20";
  }
  void TearDown() override { fs::remove_all(folder); }

  [[nodiscard]] long count() const { return std::distance(fs::directory_iterator(folder), {}); }

  fs::path folder;
  Options options;
  const Equation cubic{"X^3 - 2*Y^3 = 1"};
};

TEST_F(Files, EveryKindOfEquationVerifiesToTheSameTheorem) {
  const std::vector<Equation> equations{
      cubic,
      {"a^6 + a*b^5 + b^6 = 1", "Q(i)"},
      {"X^3 - t*Y^3 = ±1", "t^3 - t - 1"},
      {"X^3 - 2*Y^3 = 5^5*11^3"},
      {"X^3 - 2*Y^3 = 7*10^30"},
      {"X^3/2 - Y^3/3 = 1/6", "3*t^2 - 1"},
      {"X^2*Y - 2*Y^3 = 999998"},
      {"X*Y*(X + t*Y) = 2", "t^2 - 2"},
      {"X^2 + Y^2 = 25", "t^2 - 5"},
      {"(X^2 - Y^2)^2 = 225"},
      {"(X + Y)^2*(X^2 + 2*Y^2) = 12", "t^2 - 2"},
      {"X^3 - 2*Y^3 = unit", "t^2 + 3"},
      {"X^2*Y - Y^3 + X*Y^2 = unit", "t^2 - 5"},
      {"X^2*(X^2 - X*Y - 3*Y^2) = unit", "t^2 - 2"},
      {"X^4 + Y^4 = unit", "t^2 - 2"},
      {"|X^3 - X*Y^2| < 30"},
      {"|X^3 - 2*Y^3| <= 10", "Q(i)"},
      {"|X^2*(X^2 - 3*Y^2)| <= 2", "t^2 - 2"},
      {"X^3 - 2*Y^3 = 0"},
      {"|X^3 - Y^3| <= 0"},
      {"|X^3 - Y^3| < 0"},
      {"X^3 - 2*Y^3 = 1", "(t - 10^30)^2 - 2"},
  };
  for (const Equation& equation : equations) {
    SCOPED_TRACE(equation.text + " over " + equation.field);
    const Result solved = solve(equation, options);
    const Result verified = verify(options.certificate);
    EXPECT_EQ(verified.theorem, solved.theorem);
    EXPECT_EQ(verified.status, solved.status);
    EXPECT_EQ(verified.solutions, solved.solutions);
    EXPECT_EQ(verified.lines, solved.lines);
  }
  EXPECT_EQ(count(), 1);
}

TEST_F(Files, AFailureKeepsTheEarlierFileAndLeavesNoOther) {
  std::ofstream(options.certificate) << "earlier";
  EXPECT_EQ(failure([&] { return solve({"X^2 - 2*Y^2 = 1"}, options); }), ErrorKind::bad_input);
  options.method = Method::gaal;
  EXPECT_EQ(failure([&] { return solve(cubic, options); }), ErrorKind::bad_input);
  options.method = Method::cells;
  std::stop_source source;
  source.request_stop();
  options.control.stop = source.get_token();
  EXPECT_EQ(failure([&] { return solve(cubic, options); }), ErrorKind::interrupted);
  EXPECT_EQ(contents(options.certificate), "earlier");
  EXPECT_EQ(count(), 1);
}

TEST_F(Files, APathThatCannotBeWrittenFailsAtOnce) {
  for (const fs::path& path : {folder, folder / "missing" / "proof"}) {
    EXPECT_EQ(failure([&] { return AtomicFile(path); }), ErrorKind::system);
    EXPECT_EQ(failure([&] { return verify(path); }), ErrorKind::system);
  }
  EXPECT_EQ(count(), 0);
}

TEST_F(Files, ALinkIsFollowed) {
  std::ofstream(folder / "target") << "earlier";
  fs::create_symlink("target", options.certificate);
  static_cast<void>(solve(cubic, options));
  EXPECT_TRUE(fs::is_symlink(options.certificate));
  EXPECT_EQ(verify(folder / "target").solutions.size(), 2U);
}

TEST_F(Files, NamesCannotChangeTheTheorem) {
  const std::string text = certify(cubic.text);
  const size_t start = text.find("names");
  for (const char* names : {"X X t", "X Y X", "X Y unit", "X 2*Y t", "X Y t."}) {
    std::ofstream(options.certificate)
        << text.substr(0, start) << "names " << names << text.substr(text.find('\n', start));
    EXPECT_EQ(failure([&] { return verify(options.certificate); }), ErrorKind::rejected) << names;
  }
}

TEST(Certificate, StoredSamplesOfFormat1StillVerify) {
  const std::map<std::string, size_t> solutions{{"cubic", 21},      {"definite", 8},
                                                {"inequality", 9},  {"rational", 2},
                                                {"sublattices", 2}, {"unit", 2}};
  for (const auto& [name, count] : solutions) {
    EXPECT_EQ(verify("tests/check/format-1/" + name + ".txt").solutions.size(), count) << name;
  }
}

TEST(Certificate, TheCheckCanBeStopped) {
  std::stop_source source;
  std::ifstream file("tests/check/format-1/cubic.txt");
  const auto stop = [&](const equation::Problem&, const check::Steps&) { source.request_stop(); };
  EXPECT_EQ(failure([&] { return check::check_certificate(file, source.get_token(), stop); }),
            ErrorKind::interrupted);
}

TEST(Certificate, RandomEquationsVerify) {
  const long rounds = number_from_environment("RELTHUE_ROUNDS", 60);
  const std::vector<FieldPointer> fields{rationals(), make_field({1, 0, 1}), make_field({5, 0, 1}),
                                         make_field({-5, 0, 1}), make_field({-2, 0, 1})};
  for (long seed = 0; seed < rounds; ++seed) {
    Random random(seed);
    Problem problem{random.pick(fields), {}, {}, ten_to(random.between(0, 12))};
    const NumberField& field = *problem.field;
    problem.form = random.form(field, random.between(3, 4), 2);
    for (long extra = random.one_in(2) ? random.between(1, 2) : 0; extra > 0; --extra) {
      problem.form = product(problem.form, form_of({random.between(0, 1), 1}));
    }
    const long kind = random.between(0, 4);
    const Element right =
        kind >= 3 ? Element(random.between(1, 20)) : problem.form(random.point(field, 8));
    if (right.is_zero()) continue;
    problem.right = right_side(kind, right);
    EXPECT_EQ(verdict(certify(problem, {{"X", "Y"}, "t"})), "accepted") << problem;
  }
}

TEST(Checker, SharesNoSearchCodeAndHasNoFloatingPoint) {
  long files = 0;
  for (const auto& [folder, own] : {std::pair{"src/check", true},
                                    {"src/equation", false},
                                    {"src/field", false},
                                    {"src/arith", false}}) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
      if (entry.is_directory()) continue;
      const fs::path& path = entry.path();
      files += static_cast<long>(own);
      std::istringstream text(contents(path));
      for (std::string line; std::getline(text, line);) {
        const auto has = [&](const char* part) { return line.find(part) != std::string::npos; };
        const bool allowed = has("\"base/") || has("\"arith/") || has("\"field/") ||
                             has("\"equation/") || has("\"check/") || has("\"relthue/error.hpp");
        EXPECT_TRUE(!has("#include \"") || (allowed && !has(".."))) << path << ": " << line;
        if (!own) continue;
        EXPECT_FALSE(has("#include <") && (has("/") || has("."))) << path << ": " << line;
        for (const char* word : {"double ", "float ", "approximate", "_lll", "pari"}) {
          EXPECT_FALSE(has(word) && !has("//")) << path << ": " << line;
        }
      }
    }
  }
  EXPECT_GT(files, 0);
}

TEST(Checker, EnumeratesExactlyTheIntegerVectorsOfAnEllipsoid) {
  constexpr long radius = 8;  // Many vectors lie exactly on the boundary.
  for (long seed = 0; seed < 20; ++seed) {
    Random random(seed);
    arith::IntegerMatrix rows(3, 3);  // Diagonally dominant, so wanted factors are at most radius.
    for (long i = 0; i < 9; ++i) rows.set(i / 3, i % 3, i % 4 == 0 ? 3 : random.between(-1, 1));
    const long skipped = seed % 3;
    std::set<std::vector<long>> wanted;
    for (long code = 0, side = 2 * radius + 1; code < side * side * side; ++code) {
      const std::vector<long> z{code % side - radius, code / side % side - radius,
                                code / side / side - radius};
      Integer length;
      for (const Integer& a : combine_rows(arith::IntegerVector(z.begin(), z.end()), rows)) {
        length += a * a;
      }
      if (length <= radius * radius && std::count(z.begin() + skipped, z.end(), 0) < 3 - skipped) {
        wanted.insert(z);
      }
    }
    std::set<std::vector<long>> found;
    const auto visit = [&](std::span<const long> z, const arith::BallMatrix& /*rows*/) {
      EXPECT_TRUE(found.insert({z[0], z[1], z[2]}).second);
      EXPECT_TRUE(found.insert({-z[0], -z[1], -z[2]}).second);
    };
    const std::vector weights(3, arith::Magnitude(1).shifted(-3));
    check::enumerate({[&](long) { return arith::BallMatrix(rows); }, weights, 64, 64}, skipped,
                     visit, {});
    EXPECT_EQ(found, wanted) << seed;
  }
}

TEST(Checker, DerivesTheTopsOfTheMethod) {
  const auto top = [](const char* text, const char* field, long shear, bool unbounded) {
    const input::EquationText parsed(text, field);
    const check::Frame frame =
        check::derive_frame(parsed.problem(parsed.field(), 100), shear, unbounded);
    return mag_get_d(frame.top[0].get());
  };
  const double root2 = std::sqrt(2.0);
  const double c = std::pow(8.0, 0.25);  // Minkowski's constant for Q(sqrt(2)).
  EXPECT_NEAR(top("X^3 - 2*Y^3 = 1", "Q", 0, false), 100, 1e-3);
  EXPECT_NEAR(top("X^3 - 2*Y^3 = unit", "t^2 - 2", 0, false), 100 * c, 1e-3);
  EXPECT_NEAR(top("X^4 + Y^4 = 81", "Q", 0, true), 3 * root2, 1e-3);
  // k = 30/4, delta = 1 and cont(x - 1/2) = 1/2.
  EXPECT_NEAR(top("4*X^2 - Y^2 = 30", "Q", 0, true), 30, 1e-3);
  // rho = 2 sqrt(2), and |H| <= 4 * 100.
  EXPECT_NEAR(top("X^2*Y - 2*Y^3 = 4", "t^2 - 3", 1, false), 100 + 200 * root2 + 20, 1e-3);
  // g = c^3, and 1/l = h = (2 * 100 + 1)^3.
  EXPECT_NEAR(top("X^2*(X^2 + Y^2) = 1", "t^2 - 2", 0, false), 100 * c * 201, 1e-1);
  // The same g, after the top has become 100c and k has become c^4.
  EXPECT_NEAR(top("X^2*(X^2 + Y^2) = unit", "t^2 - 2", 0, false), 100 * c * c * 201 * c, 1e-1);
}

}  // namespace
}  // namespace relthue::test
