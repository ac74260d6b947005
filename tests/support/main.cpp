// Every test runs on the stack that the library promises to fit, and so do the library's own threads.
#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>
#include <pthread.h>

#include <thread>

int main(int argc, char** argv) {
#if defined(__GLIBC__) && !defined(GW_SANITIZED)
  pthread_attr_t small;
  pthread_attr_init(&small);
  if (pthread_attr_setstacksize(&small, std::size_t{128} * 1024) != 0 ||
      pthread_setattr_default_np(&small) != 0)
    return 1;
#endif
  int status = 0;
  std::thread([&] { status = doctest::Context(argc, argv).run(); }).join();
  return status;
}
