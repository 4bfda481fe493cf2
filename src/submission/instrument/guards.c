/* Where there is no AddressSanitizer, this goes before `runtime.c`. It puts each block at the end of a
 * page of its own, before a page that cannot be touched, and locks the page when the block is freed.
 *
 * That takes two calls of the system for each block, so only the first blocks of a run are guarded. */

#define OURSCHEME_GUARDS

#include <stdlib.h>
#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

enum { PAGE = 4096, SLOTS = 16384, GUARDED_BLOCKS = 200000 };

static char *slots;
/* That of a slot without a block is 0. */
static size_t sizes[SLOTS];

static char *page_of(size_t slot) { return slots + 2 * PAGE * slot; }

/* The slot that has `address`, or SLOTS. */
static size_t slot_of(void *address) {
  size_t slot = ((size_t) address - (size_t) slots) / (2 * PAGE);
  return slots && slot < SLOTS ? slot : SLOTS;
}

#ifdef _WIN32
static char *reserve(size_t size) { return (char *) VirtualAlloc(0, size, MEM_RESERVE, PAGE_NOACCESS); }
static int unlock(char *page) { return VirtualAlloc(page, PAGE, MEM_COMMIT, PAGE_READWRITE) != 0; }
static void lock(char *page) { VirtualFree(page, PAGE, MEM_DECOMMIT); }
#else
static char *reserve(size_t size) {
  void *start = mmap(0, size, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return start == MAP_FAILED ? 0 : (char *) start;
}
static int unlock(char *page) { return mprotect(page, PAGE, PROT_READ | PROT_WRITE) == 0; }
static void lock(char *page) { mprotect(page, PAGE, PROT_NONE); }
#endif

/* The slots take turns, so a freed one stays locked for as long as possible. A size is a multiple of
 * its type's alignment, so the block is aligned too. */
static void *guarded(size_t size) {
  static size_t count;
  size_t slot = count % SLOTS;
  if (count == GUARDED_BLOCKS || size == 0 || size > PAGE) return 0;
  if (count++ == 0) slots = reserve((size_t) 2 * PAGE * SLOTS);
  if (!slots || sizes[slot] || !unlock(page_of(slot))) return 0;
  sizes[slot] = size;
  return page_of(slot) + PAGE - size;
}

/* Whether `block` was a guarded one. To free it twice touches a locked page. */
static int release(void *block) {
  size_t slot = slot_of(block);
  if (slot == SLOTS) return 0;
  if (!sizes[slot]) *(volatile char *) block = 0;
  sizes[slot] = 0;
  lock(page_of(slot));
  return 1;
}

/* Why `address` cannot be touched, if it is in a slot. */
static const char *guard_cause(void *address) {
  size_t slot = slot_of(address);
  return slot == SLOTS ? 0 : sizes[slot] ? "bounds" : "freed";
}

