#include "commands.hpp"

#include "files.hpp"
#include "output.hpp"
#include "request.hpp"

#include <exception>
#include <iostream>
#include <new>

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    std::string pattern = "the pattern";
    try {
        const auto parsed = cli::parse_arguments(argc, argv);
        int status = 0;
        if (const auto* asked = std::get_if<cli::request>(&parsed)) {
            if (asked->operands[0].kind == cli::operand::form::grammar) {
                pattern = cli::display_name(asked->operands[0].value);
            }
            status =
                asked->verb == cli::command::search ? cli::search(*asked) : cli::compare(*asked);
        } else {
            status = std::get<int>(parsed);
        }
        cli::flush_output();
        return status;
    } catch (const cli::closed_pipe&) {
        return cli::found;
    } catch (const nearmatch::pattern_error& fault) {
        cli::complain(pattern, fault);
    } catch (const nearmatch::grammar_error& fault) {
        cli::complain(pattern, fault);
    } catch (const std::bad_alloc&) {
        cli::complain("out of memory");
    } catch (const std::exception& fault) {
        cli::complain(fault.what());
    }
    return cli::trouble;
}
