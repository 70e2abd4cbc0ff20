#include "course/lsp/server.h"

#include <fmt/core.h>

#include <map>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

#include "course/lsp/document.h"
#include "course/lsp/framing.h"
#include "course/lsp/positions.h"

namespace aps::lsp {
namespace {

using nlohmann::json;

enum class RpcCode {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  InternalError = -32603,
  ServerNotInitialized = -32002,
};

struct RpcError : std::runtime_error {
  RpcError(RpcCode kind, const std::string& message) : std::runtime_error(message), code(kind) {}
  RpcCode code;
};

json protocol_range(const Source& source, Range range) {
  const auto at = [&](std::uint32_t offset) {
    const Utf16Position position = position_at(source, offset);
    return json{{"line", position.line}, {"character", position.character}};
  };
  return {{"start", at(range.begin)}, {"end", at(range.end)}};
}

json protocol_location(const std::string& uri, const Source& source, Range range) {
  return {{"uri", uri}, {"range", protocol_range(source, range)}};
}

json protocol_diagnostic(const std::string& uri, const Source& source, const Diagnostic& found) {
  constexpr int error_severity = 1;
  constexpr int warning_severity = 2;
  std::string message = found.message;
  for (const std::string& note : found.notes) message.append("\nnote: ").append(note);
  if (!found.hint.empty()) message.append("\nhint: ").append(found.hint);
  json related = json::array();
  for (const Label& label : found.secondary) {
    related.push_back(
        {{"location", protocol_location(uri, source, label.range)}, {"message", label.text}});
  }
  return {{"range", protocol_range(source, found.primary ? found.primary->range : Range{})},
          {"severity", found.is_error ? error_severity : warning_severity},
          {"code", name_of(found.code)},
          {"source", "aps"},
          {"message", message},
          {"relatedInformation", related}};
}

json server_capabilities() {
  constexpr int whole_text = 1;
  return {{"positionEncoding", "utf-16"},
          {"textDocumentSync", {{"openClose", true}, {"change", whole_text}}},
          {"hoverProvider", true},
          {"definitionProvider", true},
          {"documentFormattingProvider", true}};
}

std::string document_uri(const json& params) {
  return params.at("textDocument").at("uri").get<std::string>();
}

std::uint32_t cursor_offset(const Source& source, const json& params) {
  const json& line = params.at("position").at("line");
  const json& character = params.at("position").at("character");
  if (!line.is_number_unsigned() || !character.is_number_unsigned()) {
    throw RpcError(RpcCode::InvalidParams, "a position is two whole numbers, from 0");
  }
  return offset_at(source, {line.get<std::uint64_t>(), character.get<std::uint64_t>()});
}

class LanguageServer {
 public:
  LanguageServer(const Writer& write, const Dialect& dialect) : write_(write), dialect_(dialect) {}

  bool has_exited() const { return has_exited_; }
  bool is_shut_down() const { return phase_ == Phase::ShutDown; }

  void receive(const std::string& body) {
    json message = json::parse(body, nullptr, /*allow_exceptions=*/false);
    if (message.is_discarded()) {
      send_error(nullptr, RpcCode::ParseError, "expected a Content-Length header, then JSON");
      return;
    }
    const bool has_id = message.contains("id");
    const bool has_valid_id = has_id && (message["id"].is_number() || message["id"].is_string());
    const json id = has_valid_id ? message["id"] : json();
    if (!message.contains("method") || !message["method"].is_string() || has_id != has_valid_id) {
      // A response is never answered.
      if (message.contains("result") || message.contains("error")) return;
      send_error(id, RpcCode::InvalidRequest, "expected a request or a notification");
      return;
    }
    dispatch(id, message["method"].get<std::string>(), message["params"]);
  }

 private:
  enum class Phase : std::uint8_t { Starting, Running, ShutDown };

  // A notification has a null id. It can have no answer, so its failure goes to the editor's log.
  void dispatch(const json& id, const std::string& method, const json& params) {
    const auto fail = [&](RpcCode code, const char* why) {
      if (id.is_null()) {
        notify("window/logMessage", {{"type", 1}, {"message", fmt::format("{}: {}", method, why)}});
      } else {
        send_error(id, code, why);
      }
    };
    try {
      if (id.is_null()) {
        take_notice(method, params);
      } else {
        send({{"id", id}, {"result", answer(method, params)}});
      }
    } catch (const RpcError& error) {
      fail(error.code, error.what());
    } catch (const json::exception& error) {
      fail(RpcCode::InvalidParams, error.what());
    } catch (const std::exception& error) {
      fail(RpcCode::InternalError, error.what());
    }
  }

  json answer(const std::string& method, const json& params) {
    if (is_shut_down()) throw RpcError(RpcCode::InvalidRequest, "the server is shut down");
    if (method == "initialize") return initialize();
    if (phase_ == Phase::Starting) {
      throw RpcError(RpcCode::ServerNotInitialized, "send `initialize` first");
    }
    if (method == "textDocument/hover") return hover(params);
    if (method == "textDocument/definition") return definition(params);
    if (method == "textDocument/formatting") return formatting(params);
    if (method != "shutdown") throw RpcError(RpcCode::MethodNotFound, "unknown method " + method);
    phase_ = Phase::ShutDown;
    return nullptr;
  }

  // As the protocol says, a notification that is unknown or untimely is dropped.
  void take_notice(const std::string& method, const json& params) {
    if (method == "exit") has_exited_ = true;
    if (phase_ != Phase::Running) return;
    if (method == "textDocument/didOpen") {
      update(params, params.at("textDocument"));
    } else if (method == "textDocument/didChange") {
      const json& changes = params.at("contentChanges");
      if (!changes.empty()) update(params, changes.back());
    } else if (method == "textDocument/didClose") {
      documents_.erase(document_uri(params));
      publish(params, json::array());
    }
  }

  json initialize() {
    if (phase_ != Phase::Starting) throw RpcError(RpcCode::InvalidRequest, "already initialized");
    phase_ = Phase::Running;
    return {{"capabilities", server_capabilities()}, {"serverInfo", {{"name", "aps"}}}};
  }

  void update(const json& params, const json& content) {
    const std::string uri = document_uri(params);
    // Whatever fails below, no edit must be computed from the outdated text.
    documents_.erase(uri);
    if (content.contains("range")) throw RpcError(RpcCode::InvalidParams, "send the whole text");
    const Document& document =
        documents_.try_emplace(uri, content.at("text").get<std::string>(), dialect_).first->second;
    json diagnostics = json::array();
    for (const Diagnostic& diagnostic : document.diagnostics()) {
      diagnostics.push_back(protocol_diagnostic(uri, document.source(), diagnostic));
    }
    publish(params, diagnostics);
  }

  Document& open_document(const json& params) {
    const auto found = documents_.find(document_uri(params));
    if (found == documents_.end()) throw RpcError(RpcCode::InvalidParams, "no such open document");
    return found->second;
  }

  json hover(const json& params) {
    Document& document = open_document(params);
    const auto type = document.type_at(cursor_offset(document.source(), params));
    if (!type) return nullptr;
    return {{"contents", {{"kind", "plaintext"}, {"value", type->text}}},
            {"range", protocol_range(document.source(), type->range)}};
  }

  json definition(const json& params) {
    const Document& document = open_document(params);
    const auto range = document.definition_at(cursor_offset(document.source(), params));
    if (!range) return nullptr;
    return protocol_location(document_uri(params), document.source(), *range);
  }

  json formatting(const json& params) {
    const Document& document = open_document(params);
    const Source& source = document.source();
    const auto text = document.formatted();
    if (!text) return nullptr;
    json edits = json::array();
    if (*text != source.text()) {
      const Range whole{0, static_cast<std::uint32_t>(source.text().size())};
      edits.push_back({{"range", protocol_range(source, whole)}, {"newText", *text}});
    }
    return edits;
  }

  void publish(const json& params, const json& diagnostics) const {
    notify("textDocument/publishDiagnostics",
           {{"uri", document_uri(params)}, {"diagnostics", diagnostics}});
  }

  void notify(const char* method, const json& params) const {
    send({{"method", method}, {"params", params}});
  }

  void send_error(const json& id, RpcCode code, const char* message) const {
    send({{"id", id}, {"error", {{"code", static_cast<int>(code)}, {"message", message}}}});
  }

  void send(json message) const {
    message["jsonrpc"] = "2.0";
    write_(with_header(message.dump(-1, ' ', false, json::error_handler_t::replace)));
  }

  const Writer& write_;
  Dialect dialect_;
  Phase phase_ = Phase::Starting;
  bool has_exited_ = false;
  std::map<std::string, Document> documents_;  // by URI
};

}  // namespace

bool serve(std::FILE* input, const Writer& write, const Dialect& dialect) {
  LanguageServer server(write, dialect);
  while (!server.has_exited()) {
    const std::optional<std::string> body = read_body(input);
    if (!body) break;
    server.receive(*body);
  }
  return server.is_shut_down();
}

}  // namespace aps::lsp
