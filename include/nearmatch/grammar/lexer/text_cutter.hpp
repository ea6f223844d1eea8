// Cuts a text into the tokens that the engines repair.
//
// The longest match decides alone unless the lexer has code, or a quote seems to be lost. Then the
// parser reads along (guided_reader.hpp). Where the text breaks and no quote mends it
// (lost_quotes.hpp), the parser begins again in any context.
#pragma once

#include <nearmatch/grammar/lexer/lost_quotes.hpp>

namespace nearmatch::detail {

struct cut_text {
    /// The tokens that the parser sees.
    scratch_vector<source_token> tokens;
    /// The parser has read along, and has accepted them.
    bool is_member = false;
    /// If the parser has read along and failed, the offset at which it first could not go on.
    std::size_t first_break = 0;
};

template <class = lazy>
class text_cutter {
public:
    text_cutter(const compiled_lexer<>& lexer, const rule_network& parser, workspace& work)
        : automaton(lexer.network, work), lexer_(&lexer), network_(&parser), work_(&work) {}

    /// Without `mends`, no quote is taken as lost. That is for a text of which only a part is
    /// wanted, and which may break anywhere else.
    cut_text cut(span<const char32_t> text, bool mends) {
        cut_text out{scratch_vector<source_token>(work_)};
        scanner<> scan(automaton, *work_);
        bool doubtful = !lexer_->code.empty();
        for (std::size_t at = 0; at < text.size();) {
            const source_token next = scan.next(text, at);
            if (!next.hidden) {
                out.tokens.push_back(next);
                doubtful = doubtful || (mends && lost_quotes<>::is_suspect(text, next));
            }
            work_->report(8 * (next.end - at), at, text.size());
            at = next.end;
        }
        if (doubtful) {
            cut_again(text, scan, mends && !lexer_->refuses_repairs, out);
        }
        return out;
    }

    /// A token of type "\n" follows each line. The lexer sees a line with its newline, which a
    /// comment may need.
    cut_text cut_lines(span<const char32_t> text) {
        cut_text all{scratch_vector<source_token>(work_)};
        for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
            end = static_cast<std::size_t>(std::find(text.begin() + begin, text.end(), U'\n') -
                                           text.begin());
            const cut_text line =
                cut(text.subspan(begin, std::min(end + 1, text.size()) - begin), false);
            for (source_token each : line.tokens) {
                each.begin += begin;
                each.end = std::min(begin + each.end, end);
                all.tokens.append(&each, each.begin < end ? 1 : 0);
            }
            all.tokens.push_back({end, end, U'\n'});
        }
        return all;
    }

    lexer_dfa<> automaton;

private:
    /// Beginning again takes as long as reading some hundred tokens. After so many breaks in one
    /// call, the longest match cuts what follows a break.
    static constexpr std::size_t most_breaks = 1000;

    /// `out` comes with the tokens of the longest match.
    void cut_again(span<const char32_t> text, scanner<>& scan, bool mends, cut_text& out) {
        prefix_parser<>& parser = parser_ ? *parser_ : parser_.emplace(*network_, *work_);
        scratch_vector<char32_t> types(work_);
        for (const source_token& each : out.tokens) {
            types.push_back(each.type);
        }
        parser.learn(types);
        parser.begin(false);
        guided_reader<> reader(text, *lexer_, scan, parser, *work_);
        reading place;
        out.is_member = reader.follow(place);
        out.first_break = place.at;
        lost_quotes<> quotes(text, automaton, scan, reader, *work_);
        for (bool ended = out.is_member, anywhere = false; !ended;) {
            if (++breaks_ <= most_breaks && mends && quotes.mend(place)) {
                ended = reader.follow(place);
            } else if (place.at == text.size()) {
                reader.force_end(place);
                ended = true;
            } else if (breaks_ > most_breaks) {
                reader.force(place);
            } else {
                if (std::exchange(anywhere, true) && reader.path().size() == reader.base()) {
                    reader.force(place);
                }
                reader.begin_anywhere();
                ended = reader.follow(place);
            }
        }
        out.tokens.clear();
        for (const read_token& each : reader.path()) {
            out.tokens.push_back(each.token);
        }
    }

    const compiled_lexer<>* lexer_;
    const rule_network* network_;
    workspace* work_;
    slot<prefix_parser<>> parser_;
    std::size_t breaks_ = 0;
};

} // namespace nearmatch::detail
