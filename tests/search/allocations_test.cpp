// This program counts the allocations of the whole process, so it has no other tests.
#include "support/catch.hpp"
#include "support/generate.hpp"

#include <nearmatch/regex.hpp>

#include <cstdlib>

namespace nm = nearmatch;

namespace {

std::size_t allocations = 0; // NOLINT(*-non-const-global-variables)

void* counted_block(std::size_t size, std::size_t alignment) {
    ++allocations;
    void* const block = std::aligned_alloc(alignment, (size / alignment + 1) * alignment);
    return block != nullptr ? block : throw std::bad_alloc();
}

/// The allocations of a call once its pool of memory has grown. The first run keeps some blocks for
/// its tables, which the second must replace.
template <class Call>
std::size_t when_repeated(Call call) {
    call();
    call();
    const std::size_t before = allocations;
    call();
    return allocations - before;
}

} // namespace

// NOLINTBEGIN(*-no-malloc, *-owning-memory)
void* operator new(std::size_t size) {
    return counted_block(size, alignof(std::max_align_t));
}
void* operator new(std::size_t size, std::align_val_t alignment) {
    return counted_block(size, std::max(static_cast<std::size_t>(alignment), sizeof(void*)));
}
void operator delete(void* block) noexcept {
    std::free(block);
}
void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}
void operator delete(void* block, std::align_val_t /*alignment*/) noexcept {
    std::free(block);
}
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
    std::free(block);
}
// NOLINTEND(*-no-malloc, *-owning-memory)

TEST_CASE("two words allocate nothing, and a repeated call only its result") {
    support::generator random(259);
    const std::string word = random.text(20, "ACGT");
    const std::string text = random.text(100000, "ACGT") + word;
    const std::string_view read = std::string_view(text).substr(text.size() - 150);
    const nm::affine_cost gapped{nm::substitution{4}, nm::gap_open{6}, nm::gap_extend{2}};
    std::int64_t found = 0;
    CHECK(when_repeated([&] { found += nm::distance("kitten", "sitting"); }) == 0);
    CHECK(when_repeated([&] { found += nm::search(word, text, 8, gapped).at(0).cost; }) > 1);

    const auto check_searches = [&](const auto& ready) {
        for (const std::string_view each : {read, std::string_view(text)}) {
            CAPTURE(each.size());
            CHECK(when_repeated([&] { found += nm::search(ready, each).at(0).cost; }) == 1);
            CHECK(when_repeated([&] { found += nm::contains(ready, each) ? 1 : 0; }) == 0);
        }
    };
    const auto check = [&](const auto& pattern, int bound, const auto& costs) {
        CAPTURE(bound);
        const auto ready = nm::prepare(pattern, bound, costs, {.mode = nm::mode::infix});
        check_searches(ready);
        CHECK(when_repeated([&] { found += *nm::distance(ready, read); }) == 0);
    };
    check(word, 2, nm::unit_cost{});
    check(word, 8, gapped);
    check(nm::regex{word + "[AC]?"}, 1, nm::unit_cost{});
    check(nm::regex{word + "[AC]?"}, 9, gapped);
    std::vector<std::string> list{word};
    while (list.size() < 20) {
        list.push_back(random.text(20, "ACGT"));
    }
    check_searches(nm::prepare(nm::pattern_set{list}, 1));
}
