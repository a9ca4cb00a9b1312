#include "console.hpp"
#include "family.hpp"

namespace relthue::cli {
namespace {

int run_merge(const Arguments& arguments) {
  const std::string path = arguments.get("--out", "-");
  Watch watch;
  const SweepSummary summary = merge(arguments.all("SHARD"), path, watch.control({}));
  print_summary(summary, path, summary.of_generators ? generator_nouns : Nouns{"member"});
  return 0;
}

}  // namespace

Command merge_command() {
  return {"merge",
          "Join the shards of a sweep into one file",
          {{"SHARD", "", "The files of all shards, in any order", Option::Count::repeated},
           {"--out", "FILE", "Write the whole sweep here (default: standard output)"}},
          "  relthue merge part-*.jsonl --out binomial.jsonl\n",
          run_merge};
}

}  // namespace relthue::cli
