# It is right for a Project 1 input with one atom on each line. The tests put faults into it.
import sys


def is_integer(word):
    return word.lstrip("+-").isdigit()


def shown(word):
    if is_integer(word):
        return str(int(word))
    if word == "#f":
        return "nil"
    if word == "t":
        return "#t"
    return word


input()
print("Welcome to OurScheme!")
for line in sys.stdin:
    print("\n> ", end="")
    if line.strip() == "(exit)":
        break
    print(shown(line.strip()))
print("\nThanks for using OurScheme!", end="")
