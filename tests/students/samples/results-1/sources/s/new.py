import sys
print("Welcome to OurScheme!")
for word in sys.stdin.read().split()[1:-1]:
    word = word.replace('pear', 'x')
    print("\n> " + word)
print("\n> \nThanks for using OurScheme!", end="")
