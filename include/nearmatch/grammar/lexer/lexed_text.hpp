// A text as the tokens of a lexer, and its repair as characters.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/grammar/earley/earley_search.hpp>
#include <nearmatch/grammar/lexer/text_cutter.hpp>
#include <nearmatch/grammar/lexer/token_writer.hpp>
#include <nearmatch/grammar/tree/parse_member.hpp>

namespace nearmatch::detail {

template <class = lazy>
class lexed_text final : public token_text {
public:
    lexed_text(const compiled_lexer<>& lexer, const rule_network& reversed,
               const grammar_form& parser, const coded_text& text, bool by_line, workspace& work)
        : lexer_(&lexer), reversed_(&reversed), work_(&work), source_(&work),
          cutter_(lexer, parser.network(), work), tokens_(&work), look_alikes_(&work),
          signs_between_(&work) {
        source_.reserve(text.size());
        for (std::size_t k = 0; k < text.size(); ++k) {
            source_.push_back(text[k]);
        }
        const free_ends free = free_ends::of(work.settings());
        cut_text whole = by_line ? cutter_.cut_lines(source_)
                                 : cutter_.cut(source_, !free.text_begin && !free.text_end);
        tokens_ = std::move(whole.tokens);
        is_member_ = whole.is_member;
        first_break_ = whole.first_break;
        types_.emplace(symbol_text(span<const char32_t>(types_of(tokens_))), work);
        find_look_alikes();
        problem_ = {&parser, &parser, &*types_, &lexer.spell.weighty, nullptr, this, &text};
    }

    [[nodiscard]] const grammar_problem& problem() const override { return problem_; }
    [[nodiscard]] span<const look_alike> look_alikes() const override { return look_alikes_; }
    [[nodiscard]] std::size_t begin_of(std::size_t token) const override {
        return token < tokens_.size() ? tokens_[token].begin
               : tokens_.empty()      ? 0
                                      : tokens_.back().end;
    }
    [[nodiscard]] std::size_t end_of(std::size_t token) const override {
        return tokens_[token].end;
    }
    [[nodiscard]] token_gap gap_before(std::size_t token) const override {
        if (token == 0 || token == tokens_.size()) {
            return {true, look_alike::nothing};
        }
        for (; signs_noted_ + 2 < tokens_.size(); ++signs_noted_) {
            if (const char32_t type = tokens_[signs_noted_ + 1].type; !is_word(type)) {
                signs_between_.add(hash_of_pair(signs_noted_, signs_noted_ + 2), type);
            }
        }
        const char32_t* const usual = signs_between_.find(hash_of_pair(token - 1, token));
        return {std::any_of(source_.begin() + end_of(token - 1), source_.begin() + begin_of(token),
                            off_side<>::ends_line),
                usual != nullptr ? *usual : look_alike::nothing};
    }
    [[nodiscard]] bool is_word(char32_t type) const override {
        return lexer_->spell.words.contains(type);
    }

    [[nodiscard]] std::optional<repair<double>>
    repair_by_earley(const terminal_prices<double>& prices, double limit,
                     std::int64_t budget) const override {
        return earley_search<>(problem_, *reversed_, prices, budget, *work_)
            .best(limit, is_member_);
    }

    [[nodiscard]] written_repair write_back(const text_part& part,
                                            span<const repair_step> steps) const override {
        if (!steps.empty()) {
            require_trust();
        }
        const free_ends free = free_ends::of(work_->settings());
        token_writer<> writer(source_, tokens_, lexer_->spell, steps, *work_);
        std::size_t past = writer.tokens.size() - (tokens_.size() - part.to);
        scanner<> lexer(cutter_.automaton, *work_);
        // An edit that changes the lexer's mode changes the tokens after it, which may still be a
        // member. Under a lexer with code, any edit may do so.
        const bool guessed = !lexer_->code.empty();
        const bool whole = !free.text_begin && !free.text_end;
        const bool as_planned =
            steps.empty() || (writer.separate(lexer, past, guessed) && !(guessed && whole));
        if (!as_planned && whole) {
            writer.tokens = cutter_.cut(writer.text, false).tokens;
            past = writer.tokens.size();
        } else if (!as_planned) {
            refuse_writing();
        }
        const span<const source_token> member =
            span(writer.tokens).subspan(part.from, past - part.from);

        // Where an end is free, what lies beyond the outermost token is left out.
        const auto [from, to] = extent(member, part.from > 0 ? writer.tokens[part.from - 1].end : 0,
                                       writer.text.size(), free);
        const auto [begin, end] =
            extent(span(tokens_).subspan(part.from, part.to - part.from),
                   part.from > 0 ? end_of(part.from - 1) : 0, source_.size(), free);
        const text_part old = writer.with_origins(from, to, {begin, end});
        written_repair out{old, writer.steps(from, to, old), {}};
        if (work_->settings().trees || !as_planned) {
            const rule_network& network = problem_.form->network();
            out.tree = {parse_member(network, network.terminals, types_of(member), *work_).nodes,
                        network.names};
            if (out.tree.nodes.empty()) {
                refuse_writing();
            }
            for (derivation_node& node : out.tree.nodes) {
                node.pattern_begin = node.depth == 0 ? 0 : member[node.pattern_begin].begin - from;
                node.pattern_end = (node.depth == 0 ? to : member[node.pattern_end - 1].end) - from;
            }
        }
        return out;
    }

    void require_trust() const override {
        if (lexer_->refuses_repairs && !is_member_ && !source_.empty()) {
            throw argument_error(join_text(
                "the rule ", quoted_name(problem_.form->network().names[0]),
                " cannot read the text at ", problem_.characters->place_of(first_break_),
                ", which may yet be valid: the lexer depends on code that cannot be run, such as ",
                lexer_->code,
                ". To repair it all the same, set ignore_actions (in the tool, --ignore-actions)"));
        }
    }

private:
    [[noreturn]] static void refuse_writing() {
        throw no_answer_error("the cheapest repair of the tokens cannot be written as text: the "
                              "lexer would cut that differently, as in another mode");
    }

    /// The characters of some tokens in a text of this size. If there are none, they stand at
    /// `place`.
    static std::pair<std::size_t, std::size_t>
    extent(span<const source_token> some, std::size_t place, std::size_t size, free_ends free) {
        return {!free.text_begin ? 0
                : some.empty()   ? place
                                 : some.front().begin,
                !free.text_end ? size
                : some.empty() ? place
                               : some.back().end};
    }

    [[nodiscard]] std::u32string_view spelled(std::size_t token) const {
        return {source_.data() + begin_of(token), end_of(token) - begin_of(token)};
    }

    [[nodiscard]] std::uint64_t hash_of_pair(std::size_t first, std::size_t second) const {
        return mixed(hash_of(spelled(first)), hash_of(spelled(second)));
    }

    [[nodiscard]] scratch_vector<char32_t> types_of(span<const source_token> some) const {
        scratch_vector<char32_t> types(work_);
        for (const source_token& each : some) {
            types.push_back(each.lost_quote != 0 ? token_types<>::stray : each.type);
        }
        return types;
    }

    /// Gives a row of their own to the tokens that look like a keyword, to those that repeat the
    /// one before, and to the strings that lack a quote.
    void find_look_alikes() {
        constexpr std::size_t longest = 32;
        for (std::uint32_t row = 0; row < types_->symbols.size(); ++row) {
            // An operator counts as a word where a repair invents it, but not where it is removed.
            if (!is_word(types_->symbols[row].symbol)) {
                look_alikes_.push_back({row, look_alike::nothing, look_alike::unlike});
            }
        }
        hash_map<std::string, std::uint32_t> rows(work_);
        for (std::size_t k = 0; k < tokens_.size(); ++k) {
            const char32_t type = tokens_[k].type;
            const bool unclosed = tokens_[k].lost_quote != 0;
            const bool doubled =
                k > 0 && spelled(k) == spelled(k - 1) && type == tokens_[k - 1].type;
            if (!unclosed && !doubled && (spelled(k).size() > longest || !is_word(type))) {
                continue;
            }
            std::string word;
            for (const char32_t symbol : unclosed || doubled ? U"" : spelled(k)) {
                append_utf8(word, symbol);
            }
            const auto [row, added] =
                rows.add(std::to_string(type) + (unclosed ? '"' : ' ') + word, types_->rows[k]);
            const auto fresh = static_cast<std::uint32_t>(types_->symbols.size());
            if (added && unclosed) {
                look_alikes_.push_back({fresh, type, 0});
            } else if (added && doubled) {
                look_alikes_.push_back({fresh, look_alike::nothing, look_alike::unlike - 1});
            } else if (added) {
                lexer_->spell.add_look_alikes(word, type, fresh, look_alikes_);
            }
            if (!look_alikes_.empty() && look_alikes_.back().row == fresh) {
                types_->symbols.push_back({(*types_)[k], k});
                row = fresh;
            }
            types_->rows[k] = row;
        }
    }

    const compiled_lexer<>* lexer_;
    const rule_network* reversed_;
    workspace* work_;
    scratch_vector<char32_t> source_;
    mutable text_cutter<> cutter_;
    scratch_vector<source_token> tokens_;
    /// Whether the parser has accepted the tokens while they were cut.
    bool is_member_ = false;
    std::size_t first_break_ = 0;
    slot<coded_text> types_;
    scratch_vector<look_alike> look_alikes_;
    /// By the hash of its two neighbours, the first sign that has them. It is filled when first
    /// asked.
    mutable hash_map<std::uint64_t, char32_t> signs_between_;
    mutable std::size_t signs_noted_ = 0;
    grammar_problem problem_{};
};

} // namespace nearmatch::detail
