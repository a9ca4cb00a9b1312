/// @file
/// `relthue sweep` and `relthue merge`.
#include "console.hpp"
#include "family.hpp"

namespace relthue::cli {
namespace {

int run_sweep(const Arguments& arguments) {
  Family family;
  family.equation = {arguments.get("EQUATION"), arguments.get("--field", family.equation.field)};
  family.ranges = arguments.all("--for");
  family.bound = arguments.get("--bound", family.bound);
  family.nontrivial = arguments.has("--nontrivial");
  run_family(arguments, {}, [&](const SweepOutput& output, const Control& control) {
    return sweep(family, output, control);
  });
  return 0;
}

int run_merge(const Arguments& arguments) {
  const std::string path = arguments.get("--out", "-");
  const SweepSummary summary = merge(arguments.all("SHARD"), path, watched({}));
  print_summary(summary, path, summary.of_generators ? generator_nouns : Nouns{"member"});
  return 0;
}

}  // namespace

Command sweep_command() {
  return {
      "sweep", "Solve every equation of a family",
      with_family_options({
          {"EQUATION", "", "An equation with parameters", Option::Count::required},
          {"--field", "FIELD", "The field, which may have parameters too (default: Q)"},
          {"--bound", "C", "List the solutions with house(Y) < C (default: 10^100)"},
          {"--nontrivial", "", "Leave out the equations whose solutions all have X*Y = 0"},
          {"--threads", "N", "Threads to use (default: one a core, or one a rank under mpirun)"},
          work_limit_option("one equation"),
      }),
      "  relthue sweep \"X^4 - m*Y^4 = ±1\" --for m=2..10^5 --nontrivial --out binomial.jsonl\n"
      "  relthue sweep \"X^3 - t*Y^3 = 1\" --field \"t^2 + d\" --for d=2..10\n",
      run_sweep};
}

Command merge_command() {
  return {"merge",
          "Join the shards of a sweep into one file",
          {{"SHARD", "", "The files of all shards, in any order", Option::Count::repeated},
           {"--out", "FILE", "Write the whole sweep here (default: standard output)"}},
          "  relthue merge part-*.jsonl --out binomial.jsonl\n",
          run_merge};
}

}  // namespace relthue::cli
