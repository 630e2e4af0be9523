/// MinGW frees a thread's `thread_local` storage before it runs the destructors of what is in it (GCC bug
/// 83562). Both hang on pthread keys, which are cleaned up in order, so this one's key is made first.
#ifdef __MINGW32__

#include <cxxabi.h>
#include <pthread.h>

#include <new>

namespace {

struct ThreadLocalObject {
  void (*destroy)(void*);
  void* object;
  ThreadLocalObject* older;
};

pthread_key_t newest_thread_local;

void destroy_thread_locals(void* newest) {
  for (auto* entry = static_cast<ThreadLocalObject*>(newest); entry != nullptr;) {
    pthread_setspecific(newest_thread_local, entry->older);  // A destructor may add more.
    entry->destroy(entry->object);
    delete entry;
    entry = static_cast<ThreadLocalObject*>(pthread_getspecific(newest_thread_local));
  }
}

[[gnu::constructor(101)]] void make_first_key() {
  pthread_key_create(&newest_thread_local, destroy_thread_locals);
}

}  // namespace

extern "C" int __cxxabiv1::__cxa_thread_atexit(void (*destroy)(void*), void* object,
                                               void* /*module*/) noexcept {
  auto* older = static_cast<ThreadLocalObject*>(pthread_getspecific(newest_thread_local));
  const auto* entry = new (std::nothrow) ThreadLocalObject{destroy, object, older};
  return entry != nullptr ? pthread_setspecific(newest_thread_local, entry) : -1;
}

#endif
