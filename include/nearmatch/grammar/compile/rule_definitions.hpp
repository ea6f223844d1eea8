// The bodies that each name of a rule stands for, in one form of a grammar.
#pragma once

#include <nearmatch/core/hash_map.hpp>
#include <nearmatch/core/holders.hpp>
#include <nearmatch/grammar/phrase.hpp>

namespace nearmatch::detail {

template <class = lazy>
class rule_definitions {
public:
    /// If `readings` is set, a reading replaces the other rules of its name. Otherwise readings are
    /// left out.
    rule_definitions(span<const production> rules, bool readings) {
        for (const production& each : rules) {
            if (each.reading && !readings) {
                continue;
            }
            definition& known = defined_[each.name];
            if (each.reading && !std::exchange(known.reading, true)) {
                known.bodies.clear();
            }
            if (each.reading == known.reading) {
                known.bodies.push_back(&each.body);
            }
        }
    }

    /// The bodies of the rules of this name, of which an undefined name has none.
    [[nodiscard]] span<const phrase* const> bodies(const std::string& name) const {
        const definition* const found = defined_.find(name);
        return found != nullptr ? span<const phrase* const>(found->bodies)
                                : span<const phrase* const>();
    }

    /// What a condition of the rule `user` looks for, with each rule that it names written out.
    /// `claim(count)` is called before so many steps are added, and may throw.
    [[nodiscard]] heap_vector<phrase_step>
    written_out(const written_condition& condition, const std::string& user,
                const callback<void, std::size_t>& claim) const {
        constexpr std::size_t deepest = 100;
        struct pending {
            const phrase_step* step;
            std::size_t depth;
        };
        const auto refuse = [&](std::string_view cause) {
            throw grammar_error(
                {join_text("a condition ", cause), condition.line, condition.column}, user);
        };
        const phrase_step choice{.kind = phrase_kind::choice};
        heap_vector<phrase_step> out;
        heap_vector<pending> open;
        const auto push = [&](span<const phrase_step> steps, std::size_t depth) {
            claim(steps.size());
            for (std::size_t k = steps.size(); k-- > 0;) {
                open.push_back({&steps[k], depth});
            }
        };
        for (push(condition.sought, 0); !open.empty();) {
            const auto [step, depth] = open.back();
            open.pop_back();
            if (step->mistake || step->condition) {
                refuse("holds no mistake and no other condition");
            }
            if (step->kind != phrase_kind::rule) {
                out.push_back(*step);
                continue;
            }
            const span<const phrase* const> all = bodies(step->text);
            if (all.empty() || depth == deepest) {
                refuse(join_text("names the rule '", describe(step->text), "', which ",
                                 all.empty() ? "is undefined"
                                             : "is recursive or lies 100 rules deep"));
            }
            open.resize(open.size() + all.size() - 1, {&choice, depth});
            for (const phrase* body : all) {
                push(steps_of(*body), depth + 1);
            }
        }
        return out;
    }

private:
    struct definition {
        heap_vector<const phrase*> bodies;
        bool reading = false;
    };

    hash_map<std::string, definition> defined_;
};

} // namespace nearmatch::detail
