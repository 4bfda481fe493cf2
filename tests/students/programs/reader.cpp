// A right interpreter for Project 1, into which the tests put faults.
#include <cstdio>
#include <cstdlib>
#include <string>
using std::string;

struct Node {
  string text;
  Node *car, *cdr;
};

struct Token {
  string text;
  int line, column;
};

int line, column;

int next() {
  int c = getchar();
  if (c == '\n') line++, column = 0; else column++;
  return c;
}

int peek() { return ungetc(getchar(), stdin); }

void dropLine() {
  while (peek() != '\n' && peek() != EOF) {
    next();
  }
  next();
}

string at(int row, int place) {
  return "at Line " + std::to_string(row) + " Column " + std::to_string(place);
}

string readString() {
  string text = "\"";
  while (peek() != '"') {
    if (peek() == '\n' || peek() == EOF)
      throw "ERROR (no closing quote) : END-OF-LINE encountered " + at(line, column + 1);
    char c = next();
    size_t escape = c == '\\' ? string("nt\"\\").find(peek()) : string::npos;
    if (escape != string::npos) {
      next();
      c = "\n\t\"\\"[escape];
    }
    text += c;
  }
  return text + char(next());
}

Token token() {
  while (isspace(peek()) || peek() == ';') {
    if (peek() == ';') dropLine(); else next();
  }
  if (peek() == EOF) throw 0;
  Token found = {string(1, next()), line, column};
  if (found.text == "\"") found.text = readString();
  else if (found.text.find_first_of("()'") == string::npos)
    while (peek() != EOF && !isspace(peek()) && string("()'\";").find(peek()) == string::npos)
      found.text += next();
  return found;
}

Node *make(string text, Node *car, Node *cdr) {
  Node *node = new Node;
  node->text = text;
  node->car = car;
  node->cdr = cdr;
  return node;
}

Node *atom(string word) {
  size_t sign = word[0] == '+' || word[0] == '-', dot = word.find('.');
  bool isNumber = word.find_first_not_of("0123456789.", sign) == string::npos &&
                  word.find_first_of("0123456789") != string::npos && dot == word.rfind('.');
  char text[400];
  if (isNumber && dot == string::npos) {
    word = std::to_string(atoll(word.c_str()));
  } else if (isNumber) {
    snprintf(text, sizeof text, "%.3f", atof(word.c_str()));
    word = text;
  } else if (word == "#f") {
    word = "nil";
  } else if (word == "t") {
    word = "#t";
  }
  return make(word, 0, 0);
}

string unexpected(string wanted, Token found) {
  return "ERROR (unexpected token) : " + wanted + " expected when token " +
         at(found.line, found.column) + " is >>" + found.text + "<<";
}

Node *datum(Token first);

Node *rest(Token first, bool hasItem) {
  if (first.text == ")") return atom("nil");
  if (first.text == "." && hasItem) {
    Node *tail = datum(token());
    Token close = token();
    if (close.text != ")") throw unexpected("')'", close);
    return tail;
  }
  Node *item = datum(first);
  return make("", item, rest(token(), true));
}

Node *datum(Token first) {
  if (first.text == "(") return rest(token(), false);
  if (first.text == "'") {
    Node *quoted = datum(token());
    return make("", atom("quote"), make("", quoted, atom("nil")));
  }
  if (first.text == ")" || first.text == ".") throw unexpected("atom or '('", first);
  return atom(first.text);
}

void print(Node *node, string indent) {
  if (!node->car) {
    puts(node->text.c_str());
    return;
  }
  for (string lead = "( "; node->car; node = node->cdr, lead = indent + "  ") {
    fputs(lead.c_str(), stdout);
    print(node->car, indent + "  ");
  }
  if (node->text != "nil") printf("%s  .\n%s  %s\n", indent.c_str(), indent.c_str(), node->text.c_str());
  printf("%s)\n", indent.c_str());
}

// The rest of a line counts only if a token stands on it.
void startAgain() {
  column = 0;
  while (peek() == ' ' || peek() == '\t') next();
  if (peek() == ';' || peek() == '\n') dropLine();
}

int main() {
  dropLine();
  puts("Welcome to OurScheme!");
  for (;;) {
    printf("\n> ");
    line = 1;
    try {
      Node *node = datum(token());
      if (node->car && node->car->text == "exit" && node->cdr->text == "nil") break;
      print(node, "");
      startAgain();
    } catch (string error) {
      puts(error.c_str());
      dropLine();
    } catch (int) {
      printf("ERROR (no more input) : END-OF-FILE encountered");
      break;
    }
  }
  printf("\nThanks for using OurScheme!");
}
