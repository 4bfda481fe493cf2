/* This is linked into a copy of a student's program, as C or as C++. It needs no sanitizer.
 *
 * It fills fresh memory with OURSCHEME_FILL, and says where and why the program crashed.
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
void *__real_realloc(void *, size_t);
void __real_free(void *);

#ifndef OURSCHEME_GUARDS
#define guarded(size) 0
#define guard_cause(address) 0
#endif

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
#define malloc __real_malloc
#endif

static void *fresh(size_t size, void *caller) {
  void *block = guarded(size);
  return filled(block ? block : malloc(size), size, caller);
}

#ifdef OURSCHEME_WRAP
void *__wrap_malloc(size_t size) { return fresh(size, __builtin_return_address(0)); }
#endif

#ifdef OURSCHEME_GUARDS
void __wrap_free(void *block) {
  if (!release(block)) __real_free(block);
}

void *__wrap_realloc(void *block, size_t size) {
  size_t slot = slot_of(block);
  void *other = slot == SLOTS ? __real_realloc(block, size) : fresh(size, 0);
  if (slot != SLOTS && other) memcpy(other, block, size < sizes[slot] ? size : sizes[slot]), release(block);
  return other;
}

/* The compiler's check of an index ends in an illegal instruction. */
#define TRAP_CAUSE "bounds"
#else
#define TRAP_CAUSE 0
#endif

static const char *fault_cause(void *address) { return (size_t) address < 4096 ? "null" : guard_cause(address); }

static void report(const char *cause) {
  if (cause) fprintf(stderr, "@@cause %s\n", cause);
  print_frames();
  stop();
}

#ifdef _WIN32
static LONG WINAPI on_fault(EXCEPTION_POINTERS *fault) {
  EXCEPTION_RECORD *record = fault->ExceptionRecord;
  DWORD code = record->ExceptionCode;
  if (code != EXCEPTION_ACCESS_VIOLATION && code != EXCEPTION_STACK_OVERFLOW &&
      code != EXCEPTION_INT_DIVIDE_BY_ZERO && code != EXCEPTION_ILLEGAL_INSTRUCTION)
    return EXCEPTION_CONTINUE_SEARCH;
  fprintf(stderr, "@@frame %p\n", record->ExceptionAddress);
  if (code == EXCEPTION_STACK_OVERFLOW) report("recursion");
  if (code == EXCEPTION_INT_DIVIDE_BY_ZERO) report("division");
  if (code == EXCEPTION_ILLEGAL_INSTRUCTION) report(TRAP_CAUSE);
  report(fault_cause((void *) record->ExceptionInformation[1]));
  return EXCEPTION_CONTINUE_SEARCH;
}

static void on_abort(int number) { report(0); }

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
  if (number == SIGFPE) report("division");
  if (number == SIGILL) report(TRAP_CAUSE);
  /* The kernel gives no address for one that cannot exist, and then the code is another. */
  if (number == SIGSEGV && (details->si_code == SEGV_MAPERR || details->si_code == SEGV_ACCERR))
    report(fault_cause(details->si_addr));
  report(0);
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
  void *block = fresh(size ? size : 1, caller);
  if (!block) throw std::bad_alloc();
  return block;
}

void *operator new(size_t size) THROWS { return allocate(size, __builtin_return_address(0)); }
void *operator new[](size_t size) THROWS { return allocate(size, __builtin_return_address(0)); }

#ifdef OURSCHEME_GUARDS
/* The library's other forms of `delete` call this one. */
void operator delete(void *block) throw() { __wrap_free(block); }
#endif
#endif
