#include "cli/commands/commands.hpp"

#include <exception>
#include <iostream>
#include <new>

namespace {

cli::exit_status run(cli::request& asked) {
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
        auto asked = cli::parse_arguments(argc, argv);
        const int status = asked ? run(*asked) : cli::found;
        cli::flush_output();
        return status;
    } catch (const cli::closed_pipe&) {
        return cli::found;
    } catch (const cli::source_fault& fault) {
        std::cerr << "nearmatch: " << fault.what() << '\n';
    } catch (const std::bad_alloc&) {
        cli::complain("out of memory");
    } catch (const std::exception& fault) {
        cli::complain(fault.what());
    }
    return cli::trouble;
}
