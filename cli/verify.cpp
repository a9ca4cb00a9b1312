#include "relthue/verify.hpp"

#include "command.hpp"
#include "console.hpp"
#include "relthue/text.hpp"

namespace relthue::cli {
namespace {

int run(const Arguments& arguments) {
  const std::string path = arguments.get("FILE");
  Control control = watched(arguments.control());
  control.threads = 1;
  const Result result = verify(path == "-" ? "/dev/stdin" : path, control);
  print(format(result, arguments.has("--json") ? Format::json : Format::text));
  return 0;
}

}  // namespace

Command verify_command() {
  return {"verify",
          "Check a certificate, and print the theorem that it proves",
          {{"FILE", "", "A file from solve --certificate; - is standard input",
            Option::Count::required},
           {"--json", "", "Print the theorem as JSON, as solve does"},
           work_limit_option("the check")},
          "  relthue solve \"X^3 - 2*Y^3 = 1\" --bound 1e500 --certificate proof.txt\n"
          "  relthue verify proof.txt\n",
          run};
}

}  // namespace relthue::cli
