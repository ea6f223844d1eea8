#pragma once

#include "cli/arguments/option_adder.hpp"

namespace cli {

/// Adds the flags that only `search` has, most of which are grep's. The others must be there.
class search_flag_adder : option_adder {
public:
    search_flag_adder(CLI::App& app, request& out) : option_adder(app, out), flags_(&out.search) {}

    void add_all() {
        app_->set_help_flag("--help", "Print this help message and exit");
        matching();
        files();
        printing();
        prefixes();
        context();
        exclude(app_->get_option("--top"), {"-v"});
        for (const char* format : {"--sam", "--paf"}) {
            exclude(app_->get_option(format),
                    {"-v", "-c", "-l", "-L", "-o", "-w", "--all-ends", "--records"});
        }
    }

private:
    void matching() {
        group_ = "Matching";
        flag("-F,--fixed-strings", flags_->fixed, "The pattern is a string, as with -s");
        app_->add_flag("-E,--extended-regexp")->description("Changes nothing")->group(group_);
        flag("-w,--word-regexp", flags_->whole_words, "No letter, digit or _ may touch a match");
        exclude(flag("-x,--line-regexp", flags_->whole_lines, "A match is a whole line or record"),
                {"--mode", "--free-ends"});
        flag("-v,--invert-match", flags_->invert, "Select what has no match");
        count("-m,--max-count", "Leave a file after N lines or records that are selected", 0,
              flags_->max_count);
        exclude(flag("--best", flags_->best, "Keep only the cheapest matches of all"),
                {"-v", "-m"});
        flag("--overlapping", out_->settings.overlapping, "Report the best match of every end");
    }

    void files() {
        group_ = "Files";
        flag("-r,--recursive", flags_->recursive, "Search the files under each directory");
        for (const bool includes : {true, false}) {
            // The last rule that fits a name decides, so they are taken in the order of the line.
            text(includes ? "--include" : "--exclude", "GLOB",
                 includes ? "Search only the files with such a name"
                          : "Pass over the files with such a name",
                 [flags = flags_, includes](const std::string& glob) {
                     flags->name_rules.push_back({glob, includes});
                 })
                ->trigger_on_parse();
        }
        text("--exclude-dir", "GLOB", "Pass over the directories with such a name",
             [flags = flags_](const std::string& glob) {
                 flags->excluded_directories.push_back(
                     glob.substr(0, glob.find_last_not_of('/') + 1));
             });
        setting("-I", flags_->binary, binary_files::skipped, "Pass over binary files");
        setting("--text", flags_->binary, binary_files::shown,
                "Print the lines of binary files too");
    }

    void printing() {
        group_ = "What is printed";
        flag("-o,--only-matching", flags_->only_matches, "The matches alone");
        flag("-c,--count", flags_->count, "How many lines or records match");
        setting("-l,--files-with-matches", flags_->names, listed_files::matching,
                "The names of the files that match");
        setting("-L,--files-without-match", flags_->names, listed_files::others,
                "The names of the other files");
        flag("-q,--quiet", flags_->quiet, "Nothing; the exit status tells");
        exclude(flag("--all-ends", flags_->all_ends, "Every end within the bound"),
                {"-v", "-o", "--overlapping"});
        exclude(flag("--records", flags_->records, "The records that match, as they were read"),
                {"--all-ends", "-o", "--json"});
        flag("--line-buffered", flags_->line_buffered,
             "Each file's lines before the next is opened");
        colour();
    }

    void prefixes() {
        group_ = "Before each line";
        setting("-H,--with-filename", flags_->file_names, when::always, "The file's name");
        setting("-h,--no-filename", flags_->file_names, when::never, "Never the file's name");
        exclude(flag("-Z,--null", flags_->null_after_names, "A NUL byte after a file's name"),
                {"--json"});
        flag("-n,--line-number", flags_->line_numbers, "Its number");
        flag("-b,--byte-offset", flags_->byte_offsets,
             "Its offset in the file, or with -o that of the match");
        exclude(
            flag("--show-cost", flags_->show_cost, "Its least cost, or with -o that of the match"),
            {"-v"});
    }

    void context() {
        group_ = "Context";
        // Values are read in the order of definition, so the other two override the first.
        for (CLI::Option* each :
             {text("-C,--context", "N", "Lines before and after each that is selected",
                   [flags = flags_](const std::string& value) {
                       flags->before = flags->after = parse_count("-C", value, 0);
                   }),
              count("-B,--before-context", "Lines before it", 0, flags_->before),
              count("-A,--after-context", "Lines after it", 0, flags_->after)}) {
            exclude(each, {"--json", "--best", "--all-ends", "--sam", "--paf"});
        }
    }

    search_flags* flags_;
};

} // namespace cli
