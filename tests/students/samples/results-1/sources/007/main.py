import sys
print("Welcome to OurScheme!")
for word in sys.stdin.read().split()[1:-1]:
    pass
    print("\n> " + word)
print("\n> \nThanks for using OurScheme!", end="")
