// An editor or `echo` ends a file with a line end, which `[0-9]+` does not expect and a grammar of
// lines needs. So against a language it counts only where the alignment matches it, and is cheaper
// with it or as cheap.
#include "cli/bridge/matcher.hpp"
#include "cli/input/line_reader.hpp"
#include "cli/patterns/grammar_file.hpp"

namespace cli {
namespace {

class optional_line_end final : public comparer {
public:
    optional_line_end(const pattern_flags& asked, std::string_view file,
                      const comparer_factory& make)
        : whole_(file), bare_(file.substr(0, file.size() - last_line_end(file).size())),
          whole_verbs_(make(whole_)), bare_verbs_(make(bare_)),
          is_pattern_(!asked.operands[0].is_language()),
          global_(asked.settings.mode == nm::mode::global),
          rewards_(asked.costs.matrix || asked.costs.match < 0) {
        const operand& language = asked.operands[is_pattern_ ? 1 : 0];
        json_ = language.kind == operand::form::grammar &&
                grammar_file::is_built_in(language.value) && asked.grammar.start.empty();
    }

    [[nodiscard]] std::vector<std::optional<number>>
    distances(const std::vector<std::string_view>& /*texts*/) const override {
        if (json_) {
            return bare_verbs_->distances({bare_});
        }
        const std::optional<number> with = whole_verbs_->distances({whole_})[0];
        if (with == 0 && !rewards_) {
            return {with};
        }
        const std::optional<number> without = bare_verbs_->distances({bare_})[0];
        const bool cheaper = with && (!without || *with < *without);
        return {cheaper && matches_line_end(whole_verbs_->align(whole_, false).found) ? with
                                                                                      : without};
    }

    [[nodiscard]] repair_list align(std::string_view /*text*/, bool /*reverse*/) const override {
        if (json_) {
            return with_line_end_added(bare_verbs_->align(bare_, false));
        }
        repair_list with = whole_verbs_->align(whole_, false);
        const bool matches = matches_line_end(with.found);
        if (!with.found.empty() && (matches ? !edits_last_line(with.found[0].aligned)
                                            : stops_before_line_end(with.found[0].aligned))) {
            return with;
        }
        repair_list without = bare_verbs_->align(bare_, false);
        return matches && (without.found.empty() ||
                           with.found[0].aligned.cost <= without.found[0].aligned.cost)
                   ? with
                   : without;
    }

private:
    /// Where a run or an alignment ends in the file.
    template <class Part>
    [[nodiscard]] std::size_t end_of(const Part& part) const {
        return is_pattern_ ? part.pattern_end : part.text_end;
    }

    [[nodiscard]] bool matches_line_end(const std::vector<repaired>& found) const {
        return !found.empty() && std::any_of(found[0].aligned.runs.begin(),
                                             found[0].aligned.runs.end(), [&](const nm::edit& run) {
                                                 return run.operation == nm::operation::equal &&
                                                        end_of(run) == whole_.size();
                                             });
    }

    /// Only then may an edit be there for the sake of the line end, so that a second pass is due.
    [[nodiscard]] bool edits_last_line(const nm::alignment<number>& aligned) const {
        const std::size_t line = bare_.find_last_of("\r\n") + 1;
        return std::any_of(aligned.runs.begin(), aligned.runs.end(), [&](const nm::edit& run) {
            return run.operation != nm::operation::equal && end_of(run) >= line;
        });
    }

    [[nodiscard]] bool stops_before_line_end(const nm::alignment<number>& aligned) const {
        return !global_ && end_of(aligned) <= bare_.size();
    }

    /// JSON may end in white space and never needs it, so one pass serves.
    [[nodiscard]] repair_list with_line_end_added(repair_list all) const {
        const std::string_view line_end = whole_.substr(bare_.size());
        for (repaired& each :
             std::span(all.found).first(global_ && !is_pattern_ ? all.found.size() : 0)) {
            nm::alignment<number>& a = each.aligned;
            if (makes_own_line_end(a)) {
                continue;
            }
            if (a.runs.empty() || a.runs.back().operation != nm::operation::equal) {
                a.runs.push_back({nm::operation::equal, 0, a.pattern_end, 0, a.text_end, 0});
            }
            a.pattern_string += line_end;
            a.runs.back().length += line_end.size();
            a.runs.back().pattern_end = a.pattern_end += line_end.size();
            a.runs.back().text_end = a.text_end += line_end.size();
        }
        return all;
    }

    std::string_view whole_;
    std::string_view bare_;
    std::shared_ptr<const comparer> whole_verbs_;
    std::shared_ptr<const comparer> bare_verbs_;
    /// Whether the file is the first operand.
    bool is_pattern_;
    bool global_;
    bool rewards_;
    bool json_ = false;
};

} // namespace

bool makes_own_line_end(const nm::alignment<number>& aligned) {
    return !last_line_end(aligned.pattern_string).empty() && !aligned.runs.empty() &&
           aligned.runs.back().operation != nm::operation::equal;
}

std::shared_ptr<const comparer> with_optional_line_end(const pattern_flags& asked,
                                                       std::string_view file,
                                                       const comparer_factory& make) {
    return std::make_shared<optional_line_end>(asked, file, make);
}

} // namespace cli
