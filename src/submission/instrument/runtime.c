/* This is linked into a copy of a student's program, as C or as C++. It needs no sanitizer.
 *
 * It fills fresh memory with OURSCHEME_FILL, and says where the program was when it crashed.
 * Each line of its reports on stderr starts with "@@". */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unwind.h>
#ifdef _WIN32
#include <windows.h>
#else
#include <sys/time.h>
#include <unistd.h>
#endif

#ifdef __cplusplus
#include <new>
extern "C" {
#endif

enum { FRAMES = 2000, SITES = 4096 };

void __gcov_dump(void);
void *__real_malloc(size_t);

static long setting(const char *name, long usual) {
  const char *text = getenv(name);
  return text ? atol(text) : usual;
}

static _Unwind_Reason_Code print_frame(struct _Unwind_Context *context, void *count) {
  int is_exact = 0;
  size_t address = _Unwind_GetIPInfo(context, &is_exact);
  /* A return address may already belong to the next line. */
  fprintf(stderr, "@@frame %p\n", (void *) (address - !is_exact));
  return ++*(int *) count < FRAMES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

static void print_frames(void) {
  int count = 0;
  _Unwind_Backtrace(print_frame, &count);
  if (count == FRAMES) fputs("@@cause recursion\n", stderr);
  fflush(stderr);
}

static void stop(void) {
#ifdef OURSCHEME_COVERAGE
  __gcov_dump();
#endif
  _exit(70);
}

/* The callers are numbered as they come. With OURSCHEME_SITES, only so many get the fill, and the
 * last of them is reported, so that a search can find the one that matters. The others get zeros,
 * or with OURSCHEME_UNTOUCHED whatever was there. */
static void *filled(void *block, size_t size, void *caller) {
  static void *sites[SITES];
  static long count, limit = -2, is_untouched;
  long index = 0;
  if (limit == -2) {
    limit = setting("OURSCHEME_SITES", -1);
    is_untouched = setting("OURSCHEME_UNTOUCHED", 0);
  }
  if (limit > 0) {
    while (index < count && sites[index] != caller) index++;
    if (index == count && count < limit) {
      sites[count++] = caller;
      if (count == limit) print_frames(), fputs("@@site\n", stderr);
    }
  }
  if (block && (limit < 0 || index < limit)) return memset(block, OURSCHEME_FILL, size);
  return block && !is_untouched ? memset(block, 0, size) : block;
}

#ifdef OURSCHEME_WRAP
void *__wrap_malloc(size_t size) {
  return filled(__real_malloc(size), size, __builtin_return_address(0));
}
#define malloc __real_malloc
#endif

static void report(int is_null, int is_division) {
  if (is_null) fputs("@@cause null\n", stderr);
  if (is_division) fputs("@@cause division\n", stderr);
  print_frames();
  stop();
}

#ifdef _WIN32
static LONG WINAPI on_fault(EXCEPTION_POINTERS *fault) {
  EXCEPTION_RECORD *record = fault->ExceptionRecord;
  DWORD code = record->ExceptionCode;
  if (code != EXCEPTION_ACCESS_VIOLATION && code != EXCEPTION_STACK_OVERFLOW &&
      code != EXCEPTION_INT_DIVIDE_BY_ZERO)
    return EXCEPTION_CONTINUE_SEARCH;
  if (code == EXCEPTION_STACK_OVERFLOW) fputs("@@cause recursion\n", stderr);
  fprintf(stderr, "@@frame %p\n", record->ExceptionAddress);
  report(code == EXCEPTION_ACCESS_VIOLATION && record->ExceptionInformation[1] < 4096,
         code == EXCEPTION_INT_DIVIDE_BY_ZERO);
  return EXCEPTION_CONTINUE_SEARCH;
}

static void on_abort(int number) { report(0, 0); }

static DWORD WINAPI stop_later(void *unused) {
  Sleep(setting("OURSCHEME_MILLISECONDS", 0));
  stop();
  return 0;
}

__attribute__((constructor)) static void start(void) {
  AddVectoredExceptionHandler(1, on_fault);
  signal(SIGABRT, on_abort);
  if (setting("OURSCHEME_MILLISECONDS", 0)) CreateThread(0, 0, stop_later, 0, 0, 0);
}
#else
static void on_signal(int number, siginfo_t *details, void *unused) {
  if (number == SIGALRM) stop();
  /* The kernel gives no address for one that cannot exist, and then the code is another. */
  report(number == SIGSEGV && details->si_code == SEGV_MAPERR && (size_t) details->si_addr < 4096,
         number == SIGFPE);
}

__attribute__((constructor)) static void start(void) {
  static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGALRM};
  static char room[1 << 18];
  static stack_t stack;
  static struct sigaction action;
  static struct itimerval timer;
  size_t index;
  stack.ss_sp = room;
  stack.ss_size = sizeof room;
  sigaltstack(&stack, 0);
  action.sa_sigaction = on_signal;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
  for (index = 0; index < sizeof signals / sizeof *signals; index++)
    sigaction(signals[index], &action, 0);
  timer.it_value.tv_usec = 1000 * setting("OURSCHEME_MILLISECONDS", 0);
  setitimer(ITIMER_REAL, &timer, 0);
}
#endif

#ifdef __cplusplus
}

#if __cplusplus < 201103L
#define THROWS throw(std::bad_alloc)
#else
#define THROWS
#endif

static void *allocate(size_t size, void *caller) {
  void *block = malloc(size ? size : 1);
  if (!block) throw std::bad_alloc();
  return filled(block, size, caller);
}

void *operator new(size_t size) THROWS { return allocate(size, __builtin_return_address(0)); }
void *operator new[](size_t size) THROWS { return allocate(size, __builtin_return_address(0)); }
#endif
