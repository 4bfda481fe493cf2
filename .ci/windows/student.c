/* A student's Windows program, which can only add two digits. With `hoards` it takes memory without end.
   With `forks` it starts a process that outlives it, and that writes the file `survivor` unless it is ended.
   With `waits` it writes the file `waiting`, and then does nothing. */
#include <process.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

int main(int count, char **words) {
  int a = 0, b = 0;
  if (count > 1 && strcmp(words[1], "survives") == 0) {
    Sleep(3000);
    return fclose(fopen("survivor", "w"));
  }
  if (count > 1 && strcmp(words[1], "waits") == 0) {
    fclose(fopen("waiting", "w"));
    Sleep(INFINITE);
  }
  while (count > 1 && strcmp(words[1], "hoards") == 0) memset(malloc(1 << 20), 1, 1 << 20);
  scanf("%*d (+ %d %d", &a, &b);
  if (count > 1) _spawnl(_P_NOWAIT, words[0], "student", "survives", NULL);
  printf("Welcome to OurScheme!\n\n> %d\n\n> \nThanks for using OurScheme!", a + b);
  return 0;
}
