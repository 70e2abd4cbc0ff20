// Undoing all that a piece of work did, however it failed: by an error, at a limit, or by Ctrl-C.
//
// The work is done in a copy of the process. If it succeeds, the copy carries on and the original
// ends. If not, the copy ends and the original carries on, as it was before.
#pragma once

#include <sys/types.h>

#include <functional>

namespace aps::repl {

class Rollback {
 public:
  // Returns in a child process. The process that the shell started stays behind: it waits for the
  // last of the copies, and then ends as that one did. Throws std::system_error, as `attempt` does,
  // if the system gives no process.
  Rollback();

  struct Ending {
    bool succeeded = false;
    int signal = 0;  // that ended the copy, if one did
    int status = 0;  // or else its exit status
  };

  Ending attempt(const std::function<bool()>& work) const;

 private:
  pid_t first_process_;
};

}  // namespace aps::repl
