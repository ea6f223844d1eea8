#include "cli/commands/commands.hpp"

#include "cli/arguments/request.hpp"
#include "cli/output/output.hpp"

#include <exception>
#include <iostream>
#include <new>

namespace {

cli::exit_status run(cli::request asked) {
    if (asked.verb == cli::command::search) {
        return cli::search(asked);
    }
    cli::progress_line progress;
    asked.settings.progress = [&](double part) { return progress.show(part); };
    switch (asked.verb) {
    case cli::command::convert:
        return cli::convert(asked);
    case cli::command::blocks:
        return cli::blocks(asked, progress);
    case cli::command::dotplot:
        return cli::dotplot(asked, progress);
    case cli::command::repeats:
        return cli::repeats(asked, progress);
    default:
        return cli::compare(asked, progress);
    }
}

} // namespace

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    try {
        const auto parsed = cli::parse_arguments(argc, argv);
        int status = 0;
        if (const auto* asked = std::get_if<cli::request>(&parsed)) {
            status = run(*asked);
        } else {
            status = std::get<int>(parsed);
        }
        cli::flush_output();
        return status;
    } catch (const cli::closed_pipe&) {
        return cli::found;
    } catch (const cli::source_fault& fault) {
        cli::complain(fault);
    } catch (const std::bad_alloc&) {
        cli::complain("out of memory");
    } catch (const std::exception& fault) {
        cli::complain(fault.what());
    }
    return cli::trouble;
}
