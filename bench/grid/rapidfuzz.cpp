// Talks to one process of rapidfuzz_times.py.
#include "peers.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <memory>
#include <sstream>
#include <stdexcept>

namespace grid {
namespace {

int start_script() {
    const char* const chosen = std::getenv("NEARMATCH_PYTHON"); // NOLINT(concurrency-mt-unsafe)
    const char* const python = chosen != nullptr ? chosen : "python3";
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0) {
        throw std::runtime_error("there is no channel to rapidfuzz");
    }
    if (fork() == 0) {
        close(ends[0]);
        dup2(ends[1], STDIN_FILENO);
        dup2(ends[1], STDOUT_FILENO);
        execlp(python, python, NEARMATCH_RAPIDFUZZ_SCRIPT, nullptr);
        _exit(1);
    }
    close(ends[1]);
    return ends[0];
}

/// The reply, which is empty if the script has ended.
std::string ask(const std::string& request) {
    static const int channel = start_script();
    std::string reply;
    if (send(channel, request.data(), request.size(), MSG_NOSIGNAL) ==
        static_cast<ssize_t>(request.size())) {
        for (char next = 0; read(channel, &next, 1) == 1 && next != '\n';) {
            reply += next;
        }
    }
    return reply;
}

} // namespace

void add_rapidfuzz(contest& to, const std::string& form, const std::string& metric, int bound,
                   const strings& queries, const strings& targets) {
    static const bool installed = !ask("pairs unit -1 1 1\na\nb\n").empty();
    if (!installed) {
        return;
    }
    std::ostringstream lines;
    lines << form << ' ' << metric << ' ' << bound << ' ' << queries.size() << ' ' << targets.size()
          << '\n';
    for (const strings* list : {&queries, &targets}) {
        for (const std::string& each : *list) {
            lines << each << '\n';
        }
    }
    to.peers.push_back({"rapidfuzz", [request = std::make_shared<std::string>(lines.str())] {
                            reading found{};
                            if (!(std::istringstream(ask(std::exchange(*request, "again\n"))) >>
                                  found.seconds >> found.overhead >> found.answer)) {
                                throw std::runtime_error("rapidfuzz has failed");
                            }
                            return found;
                        }});
}

} // namespace grid
