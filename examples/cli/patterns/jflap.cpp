#include "cli/patterns/jflap.hpp"

#include "cli/text/symbols.hpp"

#include <pugixml.hpp>

#include <map>

namespace cli {
namespace {

class jflap_reader {
public:
    jflap_reader(const std::string& source, const std::string& name)
        : source_(&source), name_(&name) {
        // A move may read a space.
        const pugi::xml_parse_result parsed = document_.load_buffer(
            source.data(), source.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
        if (!parsed) {
            fail(parsed.offset, std::string("the XML is malformed: ") + parsed.description());
        }
    }

    machine read(std::optional<nm::acceptance> accept) {
        const pugi::xml_node root = required(document_.root(), "structure");
        const pugi::xml_node type = required(root, "type");
        const std::string kind = trimmed(type.child_value());
        if (kind == "grammar") {
            return productions(root);
        }
        // Files from before JFLAP 6 have no such element.
        const pugi::xml_node body =
            root.child("automaton").empty() ? root : root.child("automaton");
        if (kind == "fa") {
            return finite(body);
        }
        if (kind == "pda") {
            return pushdown(body, accept);
        }
        fail(type, "the type is '" + kind + "', and only fa, pda and grammar are read");
    }

private:
    [[noreturn]] void fail(std::ptrdiff_t offset, const std::string& cause) const {
        const auto before = std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(*source_));
        const auto lines = std::count(source_->begin(), source_->begin() + before, '\n');
        throw failure(*name_ + ", line " + std::to_string(lines + 1) + ": " + cause);
    }
    [[noreturn]] void fail(pugi::xml_node at, const std::string& cause) const {
        fail(at.offset_debug(), cause);
    }

    [[nodiscard]] pugi::xml_node required(pugi::xml_node parent, const std::string& tag) const {
        if (parent.child(tag.c_str()).empty()) {
            fail(parent, "the element <" + tag + "> is missing");
        }
        return parent.child(tag.c_str());
    }

    static std::u32string symbols(pugi::xml_node parent, const char* tag) {
        const std::string text = parent.child_value(tag);
        const bool layout = text.find('\n') != std::string::npos && trimmed(text).empty();
        return layout || text == "λ" || text == "ε" ? U"" : nm::to_symbols(text);
    }

    template <class Builder>
    void add_states(pugi::xml_node body, Builder& builder) {
        bool started = false;
        for (const pugi::xml_node each : body.children("state")) {
            const std::string id = trimmed(each.attribute("id").value());
            const std::size_t state = builder.add_state();
            if (id.empty() || !states_.emplace(id, state).second) {
                fail(each,
                     id.empty() ? "a state has no id" : "the state '" + id + "' is declared twice");
            }
            if (!each.child("initial").empty()) {
                if (std::exchange(started, true)) {
                    fail(each, "the state '" + id + "' is a second start state");
                }
                builder.set_start(state);
            }
            if (!each.child("final").empty()) {
                builder.set_final(state);
                has_final_ = true;
            }
        }
        if (!started) {
            fail(body, "there is no start state: no <state> has <initial/>");
        }
    }

    [[nodiscard]] std::size_t state(pugi::xml_node move, const char* tag) const {
        const pugi::xml_node named = required(move, tag);
        const std::string id = trimmed(named.child_value());
        if (!states_.contains(id)) {
            fail(named, "the state '" + id + "' is not declared");
        }
        return states_.at(id);
    }

    /// A move may read a string. Returns the state before its last symbol.
    template <class Builder>
    static std::size_t all_but_last(std::size_t from, std::u32string_view read, Builder& builder) {
        for (const char32_t symbol : read.substr(0, read.size() - 1)) {
            const std::size_t next = builder.add_state();
            builder.add_transition(std::exchange(from, next), next, symbol);
        }
        return from;
    }

    nm::automaton finite(pugi::xml_node body) {
        nm::automaton_builder builder;
        add_states(body, builder);
        for (const pugi::xml_node move : body.children("transition")) {
            const std::size_t from = state(move, "from");
            const std::size_t to = state(move, "to");
            const std::u32string read = symbols(move, "read");
            if (read.empty()) {
                builder.add_epsilon(from, to);
            } else if (read.size() == 5 && read[0] == U'[' && read[2] == U'-' && read[4] == U']' &&
                       read[1] <= read[3]) {
                builder.add_transition(from, to, nm::symbol_set::range(read[1], read[3]));
            } else {
                builder.add_transition(all_but_last(from, read, builder), to, read.back());
            }
        }
        return builder.build();
    }

    nm::pushdown_automaton pushdown(pugi::xml_node body, std::optional<nm::acceptance> accept) {
        nm::pushdown_builder builder;
        add_states(body, builder);
        std::u32string popped;
        for (const pugi::xml_node move : body.children("transition")) {
            const std::size_t from = state(move, "from");
            const std::size_t to = state(move, "to");
            const std::u32string read = symbols(move, "read");
            const std::u32string pop = symbols(move, "pop");
            popped += pop;
            if (read.empty()) {
                builder.add_epsilon(from, to, pop, symbols(move, "push"));
            } else {
                builder.add_transition(all_but_last(from, read, builder), to, read.back(), pop,
                                       symbols(move, "push"));
            }
        }
        if (popped.find(U'Z') == std::u32string::npos &&
            popped.find(U'z') != std::u32string::npos) {
            builder.set_initial_stack(U"z");
        }
        return builder.build(accept.value_or(has_final_ ? nm::acceptance::final_state
                                                        : nm::acceptance::empty_stack));
    }

    [[nodiscard]] std::vector<nm::production> productions(pugi::xml_node root) const {
        const auto is_variable = [](char32_t symbol) { return symbol >= U'A' && symbol <= U'Z'; };
        const auto name = [](char32_t symbol) { return std::string(1, static_cast<char>(symbol)); };
        std::vector<nm::production> rules;
        for (const pugi::xml_node each : root.children("production")) {
            const std::u32string left = symbols(each, "left");
            if (left.size() != 1 || !is_variable(left[0])) {
                fail(each,
                     "the grammar is not context-free: a left side must be one capital letter");
            }
            nm::phrase body;
            for (const char32_t symbol : symbols(each, "right")) {
                body = std::move(body) + (is_variable(symbol) ? nm::phrase::rule(name(symbol))
                                                              : nm::phrase::one_of(symbol));
            }
            rules.push_back({name(left[0]), std::move(body)});
        }
        if (rules.empty()) {
            fail(root, "the grammar has no <production>");
        }
        // As in JFLAP, a variable without a production derives nothing.
        for (const pugi::xml_node each : root.children("production")) {
            for (const char32_t symbol : symbols(each, "right")) {
                if (is_variable(symbol)) {
                    rules.push_back({name(symbol), nm::phrase::one_of({})});
                }
            }
        }
        return rules;
    }

    const std::string* source_;
    const std::string* name_;
    pugi::xml_document document_;
    std::map<std::string, std::size_t> states_;
    bool has_final_ = false;
};

} // namespace

bool looks_like_jflap(std::string_view source) {
    source.remove_prefix(std::min(source.find_first_not_of(" \t\r\n"), source.size()));
    return source.starts_with("<?xml") || source.starts_with("<!--") ||
           source.starts_with("<structure>");
}

machine read_jflap(const std::string& source, const std::string& name,
                   std::optional<nm::acceptance> accept) {
    return jflap_reader(source, name).read(accept);
}

} // namespace cli
