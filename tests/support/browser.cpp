// Running a script in a page, in headless Chromium.
#include "tests/support/browser.h"

#include <unistd.h>

#include <stdexcept>
#include <vector>

#include "tests/support/files.h"
#include "tests/support/process.h"

namespace aps::test {
namespace {

constexpr std::string_view error_collector =
    "<script>const pageErrors = [];"
    "addEventListener('error', (event) => pageErrors.push(event.message));</script>";

// The answer replaces the page, percent-encoded so that printing the DOM leaves it as it is.
constexpr std::string_view before_script = "<script>(async () => {\n";
constexpr std::string_view after_script = R"(
})().catch((error) => pageErrors.push(error.stack)).then((value) => {
  const answer = pageErrors.length > 0 ? `!${pageErrors.join("\n")}` : `=${value}`;
  document.documentElement.replaceChildren(`answer:${encodeURIComponent(answer)}`);
});</script>)";

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '%') {
      decoded += static_cast<char>(std::stoi(std::string(text.substr(at + 1, 2)), nullptr, 16));
      at += 2;
    } else {
      decoded += text[at];
    }
  }
  return decoded;
}

}  // namespace

std::string run_in_page(std::string_view html, std::string_view script) {
  constexpr std::string_view head = "<head>";
  std::string page(html);
  page.insert(page.find(head) + head.size(), error_collector);
  page.append(before_script).append(script).append(after_script);

  const TemporaryFolder folder;
  std::vector<std::string> command{"chromium",
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--window-size=1280,800",
                                   "--virtual-time-budget=10000",
                                   "--user-data-dir=" + (folder.path() / "profile").string(),
                                   "--dump-dom"};
  // Chromium's sandbox cannot start as root.
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  command.push_back("file://" + folder.write("page.html", page).string());
  const ProcessResult result = run_command(command);

  constexpr std::string_view marker = ">answer:";
  const std::size_t found = result.out.find(marker);
  if (found == std::string::npos)
    throw std::runtime_error("no answer from the page\n" + result.err);
  const std::size_t start = found + marker.size();
  const std::string answer =
      percent_decoded(result.out.substr(start, result.out.find('<', start) - start));
  if (answer.starts_with('!')) throw std::runtime_error(answer.substr(1));
  return answer.substr(1);
}

}  // namespace aps::test
