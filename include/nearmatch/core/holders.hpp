// Light stand-ins for `std::unique_ptr`, `std::optional` and `std::function`. Each instance of one
// of those standard templates makes the compiler instantiate some hundred helper classes.
#pragma once

#include <nearmatch/core/config.hpp>

#include <new>

namespace nearmatch::detail {

/// The only pointer to an object on the heap, or null.
template <class T>
class owner {
public:
    owner() = default;
    explicit owner(T* fresh) : held_(fresh) {}
    owner(owner&& other) noexcept : held_(other.held_) { other.held_ = nullptr; }
    owner& operator=(owner&& other) noexcept {
        std::swap(held_, other.held_);
        return *this;
    }
    ~owner() { delete held_; }

    void reset() { *this = owner(); }
    explicit operator bool() const { return held_ != nullptr; }
    T& operator*() const { return *held_; }
    T* operator->() const { return held_; }
    /// The caller becomes the owner.
    [[nodiscard]] T* release() { return std::exchange(held_, nullptr); }

private:
    T* held_ = nullptr;
};

template <class T, class Derived = T, class... Arguments>
owner<T> make_owner(Arguments&&... arguments) {
    return owner<T>(new Derived(static_cast<Arguments&&>(arguments)...));
}

/// The base of objects that lie in a workspace, so that the memory limit counts them and a repeated
/// call takes nothing from the heap for them. Make them with `make_metered`.
class metered : public interface_base {
public:
    static void* operator new(std::size_t size, std::pmr::memory_resource& memory) {
        void* const block = memory.allocate(sizeof(origin) + size, alignof(origin));
        return ::new (block) origin{&memory, sizeof(origin) + size} + 1;
    }
    // NOLINTNEXTLINE(*-new-delete-overloads, cert-dcl54-cpp): it pairs with the form above
    NEARMATCH_NOINLINE static void operator delete(void* object) {
        origin* const block = static_cast<origin*>(object) - 1;
        block->memory->deallocate(block, block->size, alignof(origin));
    }
    static void operator delete(void* object, std::pmr::memory_resource& /*memory*/) {
        operator delete(object);
    }

private:
    /// It stands before each object.
    struct alignas(16) origin {
        std::pmr::memory_resource* memory;
        std::size_t size;
    };
};

template <class T, class Derived = T, class... Arguments>
owner<T> make_metered(std::pmr::memory_resource& memory, Arguments&&... arguments) {
    return owner<T>(new (memory) Derived(static_cast<Arguments&&>(arguments)...));
}

/// Room for an object that is made later, or never, and stays where it is.
template <class T>
class slot {
public:
    slot() {} // NOLINT(*-use-equals-default): the union would delete it
    slot(const slot&) = delete;
    slot& operator=(const slot&) = delete;
    ~slot() { reset(); }

    template <class... Arguments>
    T& emplace(Arguments&&... arguments) {
        reset();
        return *(held_ = ::new (&room_) T(static_cast<Arguments&&>(arguments)...));
    }
    NEARMATCH_NOINLINE void reset() {
        if (held_ != nullptr) {
            held_->~T();
            held_ = nullptr;
        }
    }
    explicit operator bool() const { return held_ != nullptr; }
    T& operator*() const { return *held_; }
    T* operator->() const { return held_; }

private:
    union {
        T room_;
    };
    T* held_ = nullptr;
};

/// A parameter that borrows a lambda for the time of a call. It must not outlive the lambda.
template <class Result, class... Arguments>
class callback {
public:
    template <class Function>
    callback(const Function& function) // NOLINT(*-explicit-*): it stands for the function
        : function_(&function), call_([](const void* self, Arguments... arguments) -> Result {
              return (*static_cast<const Function*>(self))(arguments...);
          }) {}

    Result operator()(Arguments... arguments) const { return call_(function_, arguments...); }

private:
    const void* function_;
    Result (*call_)(const void*, Arguments...);
};

} // namespace nearmatch::detail
