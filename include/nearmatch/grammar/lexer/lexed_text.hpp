// The `token_layer` of a grammar with a lexer.
#pragma once

#include <nearmatch/core/free_ends.hpp>
#include <nearmatch/core/made_once.hpp>
#include <nearmatch/grammar/earley/earley_search.hpp>
#include <nearmatch/grammar/lexer/token_writer.hpp>
#include <nearmatch/grammar/tree/parse_member.hpp>

namespace nearmatch::detail {

template <class = lazy>
class lexed_text final : public token_text {
public:
    lexed_text(const lexer_network<>& network, const token_spellings<>& spell,
               const rule_network& reversed, const grammar_form& parser, const coded_text& text,
               bool by_line, workspace& work)
        : spell_(&spell), reversed_(&reversed), work_(&work), source_(&work),
          automaton_(network, work), tokens_(&work), look_alikes_(&work) {
        source_.reserve(text.size());
        for (std::size_t k = 0; k < text.size(); ++k) {
            source_.push_back(text[k]);
        }
        tokens_ = by_line ? cut_lines() : cut(source_);
        types_.emplace(symbol_text(span<const char32_t>(types_of(tokens_))), work);
        find_look_alikes();
        problem_ = {&parser, &parser, &*types_, &spell.words, nullptr, this, &text};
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

    [[nodiscard]] std::optional<repair<double>>
    repair_by_earley(const terminal_prices<double>& prices, double limit,
                     std::int64_t budget) const override {
        return earley_search<>(problem_, *reversed_, prices, budget, *work_).best(limit);
    }

    [[nodiscard]] written_repair write_back(const text_part& part,
                                            span<const repair_step> steps) const override {
        const free_ends free = free_ends::of(work_->settings());
        token_writer<> writer(source_, tokens_, *spell_, steps, *work_);
        std::size_t past = writer.tokens.size() - (tokens_.size() - part.to);
        scanner<> lexer(automaton_, *work_);
        // An edit that changes the lexer's mode changes the tokens after it, which may still be a
        // member.
        const bool as_planned = steps.empty() || writer.separate(lexer, past);
        if (!as_planned && !free.text_begin && !free.text_end) {
            writer.tokens = cut(writer.text);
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

    [[nodiscard]] scratch_vector<char32_t> types_of(span<const source_token> some) const {
        scratch_vector<char32_t> types(work_);
        for (const source_token& each : some) {
            types.push_back(each.type);
        }
        return types;
    }

    [[nodiscard]] scratch_vector<source_token> cut(span<const char32_t> text) const {
        scratch_vector<source_token> seen(work_);
        scanner<> lexer(automaton_, *work_);
        for (std::size_t at = 0; at < text.size();) {
            const source_token next = lexer.next(text, at);
            seen.append(&next, next.hidden ? 0 : 1);
            work_->report(8 * (next.end - at), at, text.size());
            at = next.end;
        }
        return seen;
    }

    /// The lexer sees each line with its newline, which a comment may need.
    [[nodiscard]] scratch_vector<source_token> cut_lines() const {
        scratch_vector<source_token> all(work_);
        for (std::size_t begin = 0, end = 0; begin < source_.size(); begin = end + 1) {
            end = static_cast<std::size_t>(
                std::find(source_.begin() + begin, source_.end(), U'\n') - source_.begin());
            for (const source_token& each :
                 cut(span(source_).subspan(begin, std::min(end + 1, source_.size()) - begin))) {
                if (begin + each.begin < end) {
                    all.push_back({begin + each.begin, std::min(begin + each.end, end), each.type});
                }
            }
            all.push_back({end, end, U'\n'});
        }
        return all;
    }

    /// Gives a row of their own to the tokens that look like a keyword, and to those that repeat
    /// the one before.
    void find_look_alikes() {
        constexpr std::size_t longest = 32;
        const auto spelled = [&](std::size_t k) {
            return std::u32string_view(source_.data() + tokens_[k].begin,
                                       tokens_[k].end - tokens_[k].begin);
        };
        hash_map<std::string, std::uint32_t> rows(work_);
        for (std::size_t k = 0; k < tokens_.size(); ++k) {
            const char32_t type = tokens_[k].type;
            const bool doubled = k > 0 && spelled(k) == spelled(k - 1);
            if (!doubled && (spelled(k).size() > longest || !spell_->words.contains(type))) {
                continue;
            }
            std::string word;
            for (const char32_t symbol : doubled ? U"" : spelled(k)) {
                append_utf8(word, symbol);
            }
            const auto [row, added] = rows.add(std::to_string(type) + ' ' + word, types_->rows[k]);
            const auto fresh = static_cast<std::uint32_t>(types_->symbols.size());
            if (added && doubled) {
                look_alikes_.push_back({fresh, look_alike::nothing, look_alike::unlike - 1});
            } else if (added) {
                spell_->add_look_alikes(word, type, fresh, look_alikes_);
            }
            if (!look_alikes_.empty() && look_alikes_.back().row == fresh) {
                types_->symbols.push_back({type, k});
                row = fresh;
            }
            types_->rows[k] = row;
        }
    }

    const token_spellings<>* spell_;
    const rule_network* reversed_;
    workspace* work_;
    scratch_vector<char32_t> source_;
    mutable lexer_dfa<> automaton_;
    scratch_vector<source_token> tokens_;
    slot<coded_text> types_;
    scratch_vector<look_alike> look_alikes_;
    grammar_problem problem_{};
};

template <class = lazy>
class lexer_layer final : public token_layer {
public:
    lexer_layer(const lexer_rules& rules, const grammar_options& flags, workspace& work)
        : network_(rules, flags), spell_(rules, network_, work) {
        predicates = rules.predicates;
    }

    [[nodiscard]] owner<token_text> cut(const grammar_form& parser, const coded_text& text,
                                        bool by_line, workspace& work) const override {
        const rule_network& reversed =
            reversed_.get([&] { return reversed_network(parser.network()); });
        return make_owner<token_text, lexed_text<>>(network_, spell_, reversed, parser, text,
                                                    by_line, work);
    }

private:
    lexer_network<> network_;
    token_spellings<> spell_;
    made_once<rule_network> reversed_;
};

} // namespace nearmatch::detail
