// `aps check --rules`: a student's typer judges the session's file, and ours judges that verdict.
#pragma once

#include <optional>

#include "driver/session.h"
#include "typer/student/student_typer.h"

namespace aps::driver {

class StudentCheck {
 public:
  // Throws a Failure if the typer's file cannot be read.
  explicit StudentCheck(StudentTyper typer);

  // Exit::Failed if the typer gives no verdict, or one that is not ours.
  Exit judge(Session& session, std::optional<bool>& verdict);

 private:
  void explain_refusal(const Session& session, const std::string& term) const;

  StudentTyper typer_;
  std::string last_messages_;  // the same warnings come at every load, and are shown once
};

}  // namespace aps::driver
