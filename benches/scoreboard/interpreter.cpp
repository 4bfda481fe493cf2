// A right interpreter for Projects 1 to 4, in the manner of a student's. Its argument is the project.
// The scoreboard changes single lines of it, so each statement has a line of its own.

#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>
#include <vector>

using namespace std;

enum TokenType { LEFT_PAREN, RIGHT_PAREN, DOT, QUOTE, STRING_TOKEN, WORD };
enum NodeType { NIL, TRUE, INT, FLOAT, STRING, ERROR_OBJECT, SYMBOL, PAIR, PRIMITIVE, PROCEDURE };
enum ArgumentType { ANY, A_PAIR, A_NUMBER, A_STRING, A_SYMBOL, FORM };

struct Token {
  TokenType type;
  string text;
  int line;
  int column;
};

// A procedure keeps its parameters in `car` and its body in `cdr`.
struct Node {
  NodeType type;
  string text;
  long long integer;
  double real;
  Node *car;
  Node *cdr;
};

struct Primitive {
  string name;
  int project;
  int least;
  int most;
  ArgumentType argumentType;
};

struct Binding {
  string name;
  Node *value;
};

struct SyntaxError {
  string message;
};

struct EvalError {
  string kind;
  Node *shown;
};

struct EndOfInput {};
struct Exit {};

const int MANY = -1;

Primitive gPrimitives[] = {
  {"quote", 2, 1, 1, FORM},
  {"if", 2, 2, 3, FORM},
  {"cond", 2, 0, MANY, FORM},
  {"and", 2, 2, MANY, FORM},
  {"or", 2, 2, MANY, FORM},
  {"begin", 2, 1, MANY, FORM},
  {"define", 2, 0, MANY, FORM},
  {"clean-environment", 2, 0, 0, FORM},
  {"exit", 2, 0, 0, FORM},
  {"lambda", 3, 0, MANY, FORM},
  {"let", 3, 0, MANY, FORM},
  {"set!", 4, 0, MANY, FORM},
  {"cons", 2, 2, 2, ANY},
  {"list", 2, 0, MANY, ANY},
  {"car", 2, 1, 1, A_PAIR},
  {"cdr", 2, 1, 1, A_PAIR},
  {"atom?", 2, 1, 1, ANY},
  {"pair?", 2, 1, 1, ANY},
  {"list?", 2, 1, 1, ANY},
  {"null?", 2, 1, 1, ANY},
  {"not", 2, 1, 1, ANY},
  {"integer?", 2, 1, 1, ANY},
  {"real?", 2, 1, 1, ANY},
  {"number?", 2, 1, 1, ANY},
  {"string?", 2, 1, 1, ANY},
  {"boolean?", 2, 1, 1, ANY},
  {"symbol?", 2, 1, 1, ANY},
  {"+", 2, 2, MANY, A_NUMBER},
  {"-", 2, 2, MANY, A_NUMBER},
  {"*", 2, 2, MANY, A_NUMBER},
  {"/", 2, 2, MANY, A_NUMBER},
  {">", 2, 2, MANY, A_NUMBER},
  {">=", 2, 2, MANY, A_NUMBER},
  {"<", 2, 2, MANY, A_NUMBER},
  {"<=", 2, 2, MANY, A_NUMBER},
  {"=", 2, 2, MANY, A_NUMBER},
  {"string-append", 2, 2, MANY, A_STRING},
  {"string>?", 2, 2, MANY, A_STRING},
  {"string<?", 2, 2, MANY, A_STRING},
  {"string=?", 2, 2, MANY, A_STRING},
  {"eqv?", 2, 2, 2, ANY},
  {"equal?", 2, 2, 2, ANY},
  {"verbose", 3, 1, 1, ANY},
  {"verbose?", 3, 0, 0, ANY},
  {"create-error-object", 4, 1, 1, A_STRING},
  {"error-object?", 4, 1, 1, ANY},
  {"read", 4, 0, 0, ANY},
  {"write", 4, 1, 1, ANY},
  {"display-string", 4, 1, 1, A_STRING},
  {"newline", 4, 0, 0, ANY},
  {"symbol->string", 4, 1, 1, A_SYMBOL},
  {"number->string", 4, 1, 1, A_NUMBER},
  {"eval", 4, 1, 1, ANY},
};

int gProject;
int gLine;
int gColumn;
bool gAfterExpression = false;
bool gVerbose = true;
bool gAnnounced;
map<string, Node *> gGlobals;
vector<Binding> gLocals;
// The locals below this index belong to callers.
int gFrameStart;

// ---------------------------------------------------------------- Nodes

Node *NewNode(NodeType type, string text) {
  Node *node = new Node();
  node->type = type;
  node->text = text;
  return node;
}

Node *NewInt(long long value) {
  Node *node = NewNode(INT, "");
  node->integer = value;
  node->real = value;
  return node;
}

Node *NewFloat(double value) {
  Node *node = NewNode(FLOAT, "");
  node->real = value;
  return node;
}

Node *NewBool(bool value) {
  if (value) {
    return NewNode(TRUE, "");
  }
  return NewNode(NIL, "");
}

Node *Cons(Node *car, Node *cdr) {
  Node *node = NewNode(PAIR, "");
  node->car = car;
  node->cdr = cdr;
  return node;
}

Node *MakeList(vector<Node *> items, Node *tail) {
  for (int i = (int) items.size() - 1; i >= 0; i--) {
    tail = Cons(items[i], tail);
  }
  return tail;
}

vector<Node *> Items(Node *list) {
  vector<Node *> items;
  while (list->type == PAIR) {
    items.push_back(list->car);
    list = list->cdr;
  }
  return items;
}

bool IsList(Node *node) {
  while (node->type == PAIR) {
    node = node->cdr;
  }
  return node->type == NIL;
}

bool IsNumber(Node *node) {
  return node->type == INT || node->type == FLOAT;
}

bool IsString(Node *node) {
  return node->type == STRING || node->type == ERROR_OBJECT;
}

bool IsSymbol(Node *node, string name) {
  return node->type == SYMBOL && node->text == name;
}

// ---------------------------------------------------------------- Reading

int PeekChar() {
  int c = getchar();
  ungetc(c, stdin);
  return c;
}

int GetChar() {
  int c = getchar();
  gColumn++;
  if (c == '\n') {
    gLine++;
    gColumn = 0;
  }
  return c;
}

void SkipLine() {
  int c = GetChar();
  while (c != '\n' && c != EOF) {
    c = GetChar();
  }
}

bool IsSeparator(int c) {
  return c == EOF || isspace(c) || c == '(' || c == ')' || c == '\'' || c == '"' || c == ';';
}

string Position(int line, int column) {
  return "Line " + to_string(line) + " Column " + to_string(column);
}

string ReadString() {
  string text = "\"";
  while (true) {
    if (PeekChar() == '\n' || PeekChar() == EOF) {
      throw SyntaxError{"ERROR (no closing quote) : END-OF-LINE encountered at " + Position(gLine, gColumn + 1)};
    }
    int c = GetChar();
    text += c;
    if (c == '"') {
      return text;
    }
    if (c == '\\' && (PeekChar() == '"' || PeekChar() == '\\')) {
      text += GetChar();
    }
  }
}

Token GetToken() {
  while (isspace(PeekChar()) || PeekChar() == ';') {
    if (GetChar() == ';') {
      SkipLine();
    }
  }
  int c = GetChar();
  if (c == EOF) {
    throw EndOfInput();
  }
  Token token = {WORD, string(1, c), gLine, gColumn};
  if (c == '(') {
    token.type = LEFT_PAREN;
  } else if (c == ')') {
    token.type = RIGHT_PAREN;
  } else if (c == '\'') {
    token.type = QUOTE;
  } else if (c == '"') {
    token.type = STRING_TOKEN;
    token.text = ReadString();
  } else {
    while (!IsSeparator(PeekChar())) {
      token.text += GetChar();
    }
    if (token.text == ".") {
      token.type = DOT;
    }
  }
  return token;
}

string Unescape(string text) {
  string result;
  for (int i = 1; i < (int) text.size() - 1; i++) {
    char c = text[i];
    if (c == '\\' && text[i + 1] == 'n') {
      c = '\n';
      i++;
    } else if (c == '\\' && text[i + 1] == 't') {
      c = '\t';
      i++;
    } else if (c == '\\' && (text[i + 1] == '"' || text[i + 1] == '\\')) {
      c = text[i + 1];
      i++;
    }
    result += c;
  }
  return result;
}

Node *WordToAtom(string word) {
  int digits = 0;
  int dots = 0;
  int others = 0;
  for (int i = 0; i < (int) word.size(); i++) {
    if (word[i] >= '0' && word[i] <= '9') {
      digits++;
    } else if (word[i] == '.') {
      dots++;
    } else if (i > 0 || (word[i] != '+' && word[i] != '-')) {
      others++;
    }
  }
  if (digits > 0 && others == 0 && dots == 0) {
    return NewInt(atoll(word.c_str()));
  }
  if (digits > 0 && others == 0 && dots == 1) {
    return NewFloat(atof(word.c_str()));
  }
  if (word == "nil" || word == "#f") {
    return NewBool(false);
  }
  if (word == "t" || word == "#t") {
    return NewBool(true);
  }
  return NewNode(SYMBOL, word);
}

SyntaxError Unexpected(string wanted, Token token) {
  string message = "ERROR (unexpected token) : " + wanted;
  message += " expected when token at " + Position(token.line, token.column);
  message += " is >>" + token.text + "<<";
  return SyntaxError{message};
}

Node *ParseExpression(Token token) {
  if (token.type == WORD) {
    return WordToAtom(token.text);
  }
  if (token.type == STRING_TOKEN) {
    return NewNode(STRING, Unescape(token.text));
  }
  if (token.type == QUOTE) {
    Node *quoted = ParseExpression(GetToken());
    return Cons(NewNode(SYMBOL, "quote"), Cons(quoted, NewBool(false)));
  }
  if (token.type != LEFT_PAREN) {
    throw Unexpected("atom or '('", token);
  }
  vector<Node *> items;
  Node *tail = NewBool(false);
  token = GetToken();
  while (token.type != RIGHT_PAREN) {
    if (token.type == DOT && items.size() > 0) {
      tail = ParseExpression(GetToken());
      token = GetToken();
      if (token.type != RIGHT_PAREN) {
        throw Unexpected("')'", token);
      }
    } else {
      items.push_back(ParseExpression(token));
      token = GetToken();
    }
  }
  return MakeList(items, tail);
}

Node *ReadExpression() {
  gLine = 1;
  gColumn = 0;
  if (gAfterExpression) {
    while (PeekChar() != '\n' && isspace(PeekChar())) {
      GetChar();
    }
    if (PeekChar() == '\n' || PeekChar() == ';') {
      SkipLine();
      gLine = 1;
    }
  }
  try {
    Node *expression = ParseExpression(GetToken());
    gAfterExpression = true;
    return expression;
  } catch (SyntaxError &) {
    SkipLine();
    gAfterExpression = false;
    throw;
  }
}

// ---------------------------------------------------------------- Printing

string AtomToString(Node *node) {
  if (node->type == NIL) {
    return "nil";
  }
  if (node->type == TRUE) {
    return "#t";
  }
  if (node->type == INT) {
    return to_string(node->integer);
  }
  if (node->type == FLOAT) {
    char digits[400];
    snprintf(digits, sizeof digits, "%.*f", 3, node->real);
    return digits;
  }
  if (IsString(node)) {
    return "\"" + node->text + "\"";
  }
  if (node->type == PRIMITIVE || node->type == PROCEDURE) {
    return "#<procedure " + node->text + ">";
  }
  return node->text;
}

void Put(string text) {
  fwrite(text.data(), sizeof(char), text.size(), stdout);
}

void NewLine(int indent) {
  Put("\n" + string(indent, ' '));
}

void Print(Node *node, int indent) {
  if (node->type != PAIR) {
    Put(AtomToString(node));
    return;
  }
  Put("( ");
  Print(node->car, indent + 2);
  node = node->cdr;
  while (node->type == PAIR) {
    NewLine(indent + 2);
    Print(node->car, indent + 2);
    node = node->cdr;
  }
  if (node->type != NIL) {
    NewLine(indent + 2);
    Put(".");
    NewLine(indent + 2);
    Put(AtomToString(node));
  }
  NewLine(indent);
  Put(")");
}

// ---------------------------------------------------------------- Names

Primitive *FindPrimitive(string name) {
  for (Primitive &primitive : gPrimitives) {
    if (primitive.name == name && primitive.project <= gProject) {
      return &primitive;
    }
  }
  return NULL;
}

bool IsBindable(Node *node) {
  return node->type == SYMBOL && FindPrimitive(node->text) == NULL;
}

bool IsParameterList(Node *node) {
  vector<Node *> names = Items(node);
  for (int i = 0; i < (int) names.size(); i++) {
    if (!IsBindable(names[i])) {
      return false;
    }
  }
  return IsList(node);
}

Binding *FindLocal(string name) {
  for (int i = (int) gLocals.size() - 1; i >= gFrameStart; i--) {
    if (gLocals[i].name == name) {
      return &gLocals[i];
    }
  }
  return NULL;
}

Node *LookUp(Node *symbol) {
  if (FindLocal(symbol->text) != NULL) {
    return FindLocal(symbol->text)->value;
  }
  if (gGlobals.count(symbol->text) > 0) {
    return gGlobals[symbol->text];
  }
  if (FindPrimitive(symbol->text) != NULL) {
    return NewNode(PRIMITIVE, symbol->text);
  }
  throw EvalError{"unbound symbol", symbol};
}

// ---------------------------------------------------------------- Special forms

// The result is NULL if there is no value.
Node *Eval(Node *code, bool atTop);

Node *EvalValue(Node *code, string kindIfNone) {
  Node *value = Eval(code, false);
  if (value == NULL && gProject == 2) {
    throw EvalError{"no return value", code};
  }
  if (value == NULL) {
    throw EvalError{kindIfNone, code};
  }
  return value;
}

Node *EvalSequence(Node *body) {
  Node *value = NULL;
  while (body->type == PAIR) {
    value = Eval(body->car, false);
    body = body->cdr;
  }
  return value;
}

Node *NewProcedure(string name, Node *parameters, Node *body) {
  Node *procedure = NewNode(PROCEDURE, name);
  procedure->car = parameters;
  procedure->cdr = body;
  return procedure;
}

void Announce(string text) {
  if (gVerbose) {
    Put(text + "\n");
  }
  gAnnounced = true;
}

Node *EvalDefine(Node *code, vector<Node *> operands) {
  string name;
  if (operands.size() == 2 && IsBindable(operands[0])) {
    name = operands[0]->text;
    Node *value = EvalValue(operands[1], "no return value");
    gGlobals[name] = value;
  } else if (gProject >= 3 && operands.size() >= 2 && operands[0]->type == PAIR && IsParameterList(operands[0])) {
    name = operands[0]->car->text;
    gGlobals[name] = NewProcedure(name, operands[0]->cdr, code->cdr->cdr);
  } else {
    throw EvalError{"DEFINE format", code};
  }
  Announce(name + " defined");
  return NULL;
}

Node *EvalIf(vector<Node *> operands) {
  if (EvalValue(operands[0], "unbound test-condition")->type != NIL) {
    return Eval(operands[1], false);
  }
  if (operands.size() == 3) {
    return Eval(operands[2], false);
  }
  return NULL;
}

Node *EvalCond(Node *code, vector<Node *> clauses) {
  int count = clauses.size();
  bool wellFormed = count > 0;
  for (int i = 0; i < count; i++) {
    if (!IsList(clauses[i]) || Items(clauses[i]).size() < 2) {
      wellFormed = false;
    }
  }
  if (!wellFormed) {
    throw EvalError{"COND format", code};
  }
  for (int i = 0; i < count; i++) {
    if (i == count - 1 && IsSymbol(clauses[i]->car, "else")) {
      return EvalSequence(clauses[i]->cdr);
    }
    if (EvalValue(clauses[i]->car, "unbound test-condition")->type != NIL) {
      return EvalSequence(clauses[i]->cdr);
    }
  }
  return NULL;
}

Node *EvalAndOr(string name, vector<Node *> operands) {
  Node *value = NULL;
  for (int i = 0; i < (int) operands.size(); i++) {
    value = EvalValue(operands[i], "unbound condition");
    if (name == "and" && value->type == NIL) {
      return value;
    }
    if (name == "or" && value->type != NIL) {
      return value;
    }
  }
  return value;
}

Node *EvalLambda(Node *code, vector<Node *> operands) {
  if (operands.size() < 2 || !IsParameterList(operands[0])) {
    throw EvalError{"LAMBDA format", code};
  }
  return NewProcedure("lambda", operands[0], code->cdr->cdr);
}

Node *EvalLet(Node *code, vector<Node *> operands) {
  if (operands.size() < 2 || !IsList(operands[0])) {
    throw EvalError{"LET format", code};
  }
  vector<Node *> pairs = Items(operands[0]);
  for (int i = 0; i < (int) pairs.size(); i++) {
    if (!IsList(pairs[i]) || Items(pairs[i]).size() != 2 || !IsBindable(pairs[i]->car)) {
      throw EvalError{"LET format", code};
    }
  }
  vector<Binding> bindings;
  for (int i = 0; i < (int) pairs.size(); i++) {
    bindings.push_back(Binding{pairs[i]->car->text, EvalValue(pairs[i]->cdr->car, "no return value")});
  }
  int outerCount = gLocals.size();
  gLocals.insert(gLocals.end(), bindings.begin(), bindings.end());
  Node *value = EvalSequence(code->cdr->cdr);
  gLocals.resize(outerCount);
  return value;
}

Node *EvalSet(Node *code, vector<Node *> operands) {
  if (operands.size() != 2 || !IsBindable(operands[0])) {
    throw EvalError{"SET! format", code};
  }
  Node *value = EvalValue(operands[1], "no return value");
  Binding *local = FindLocal(operands[0]->text);
  if (local != NULL) {
    local->value = value;
  } else {
    gGlobals[operands[0]->text] = value;
  }
  return value;
}

Node *EvalForm(string name, Node *code, vector<Node *> operands) {
  if (name == "quote") {
    return operands[0];
  } else if (name == "if") {
    return EvalIf(operands);
  } else if (name == "cond") {
    return EvalCond(code, operands);
  } else if (name == "and" || name == "or") {
    return EvalAndOr(name, operands);
  } else if (name == "begin") {
    return EvalSequence(code->cdr);
  } else if (name == "define") {
    return EvalDefine(code, operands);
  } else if (name == "lambda") {
    return EvalLambda(code, operands);
  } else if (name == "let") {
    return EvalLet(code, operands);
  } else if (name == "set!") {
    return EvalSet(code, operands);
  } else if (name == "exit") {
    throw Exit();
  }
  gGlobals.clear();
  Announce("environment cleaned");
  return NULL;
}

// ---------------------------------------------------------------- Primitives

template <typename Number> Number Calculate(string name, Number a, Number b) {
  if (name == "+") {
    return a + b;
  } else if (name == "-") {
    return a - b;
  } else if (name == "*") {
    return a * b;
  }
  if (b == 0) {
    throw EvalError{"division by zero", NewNode(SYMBOL, name)};
  }
  return a / b;
}

Node *Arithmetic(string name, vector<Node *> arguments) {
  Node *result = arguments[0];
  for (int i = 1; i < (int) arguments.size(); i++) {
    if (result->type == INT && arguments[i]->type == INT) {
      result = NewInt(Calculate(name, result->integer, arguments[i]->integer));
    } else {
      result = NewFloat(Calculate(name, result->real, arguments[i]->real));
    }
  }
  return result;
}

bool InOrder(string name, Node *a, Node *b) {
  if (name == ">") {
    return a->real > b->real;
  } else if (name == ">=") {
    return a->real >= b->real;
  } else if (name == "<") {
    return a->real < b->real;
  } else if (name == "<=") {
    return a->real <= b->real;
  } else if (name == "=") {
    return a->real == b->real;
  } else if (name == "string>?") {
    return a->text > b->text;
  } else if (name == "string<?") {
    return a->text < b->text;
  }
  return a->text == b->text;
}

Node *Compare(string name, vector<Node *> arguments) {
  for (int i = 1; i < (int) arguments.size(); i++) {
    if (!InOrder(name, arguments[i - 1], arguments[i])) {
      return NewBool(false);
    }
  }
  return NewBool(true);
}

bool Eqv(Node *a, Node *b) {
  if (a->type != b->type) {
    return false;
  }
  if (a->type == PAIR || a->type == PROCEDURE || IsString(a)) {
    return a == b;
  }
  return a->real == b->real && a->text == b->text;
}

bool Equal(Node *a, Node *b) {
  if (a->type == PAIR && b->type == PAIR) {
    return Equal(a->car, b->car) && Equal(a->cdr, b->cdr);
  }
  if (IsString(a) && IsString(b)) {
    return a->text == b->text;
  }
  return Eqv(a, b);
}

Node *Read() {
  try {
    return ReadExpression();
  } catch (SyntaxError &error) {
    return NewNode(ERROR_OBJECT, error.message);
  } catch (EndOfInput &) {
    return NewNode(ERROR_OBJECT, "ERROR (no more input) : END-OF-FILE encountered");
  }
}

Node *Apply(string name, vector<Node *> arguments) {
  if (name == "cons") {
    return Cons(arguments[0], arguments[1]);
  } else if (name == "list") {
    return MakeList(arguments, NewBool(false));
  } else if (name == "car") {
    return arguments[0]->car;
  } else if (name == "cdr") {
    return arguments[0]->cdr;
  } else if (name == "atom?") {
    return NewBool(arguments[0]->type != PAIR);
  } else if (name == "pair?") {
    return NewBool(arguments[0]->type == PAIR);
  } else if (name == "list?") {
    return NewBool(IsList(arguments[0]));
  } else if (name == "null?" || name == "not") {
    return NewBool(arguments[0]->type == NIL);
  } else if (name == "integer?") {
    return NewBool(arguments[0]->type == INT);
  } else if (name == "real?" || name == "number?") {
    return NewBool(IsNumber(arguments[0]));
  } else if (name == "string?") {
    return NewBool(IsString(arguments[0]));
  } else if (name == "boolean?") {
    return NewBool(arguments[0]->type == NIL || arguments[0]->type == TRUE);
  } else if (name == "symbol?") {
    return NewBool(arguments[0]->type == SYMBOL);
  } else if (name == "error-object?") {
    return NewBool(arguments[0]->type == ERROR_OBJECT);
  } else if (name == "+" || name == "-" || name == "*" || name == "/") {
    return Arithmetic(name, arguments);
  } else if (name == "string-append") {
    string joined;
    for (int i = 0; i < (int) arguments.size(); i++) {
      joined += arguments[i]->text;
    }
    return NewNode(STRING, joined);
  } else if (name == "eqv?") {
    return NewBool(Eqv(arguments[0], arguments[1]));
  } else if (name == "equal?") {
    return NewBool(Equal(arguments[0], arguments[1]));
  } else if (name == "verbose") {
    gVerbose = arguments[0]->type != NIL;
    return NewBool(gVerbose);
  } else if (name == "verbose?") {
    return NewBool(gVerbose);
  } else if (name == "create-error-object") {
    return NewNode(ERROR_OBJECT, arguments[0]->text);
  } else if (name == "read") {
    return Read();
  } else if (name == "write") {
    Print(arguments[0], 0);
    return arguments[0];
  } else if (name == "display-string") {
    Put(arguments[0]->text);
    return arguments[0];
  } else if (name == "newline") {
    Put("\n");
    return NewBool(false);
  } else if (name == "symbol->string" || name == "number->string") {
    return NewNode(STRING, AtomToString(arguments[0]));
  } else if (name == "eval") {
    return Eval(arguments[0], true);
  }
  return Compare(name, arguments);
}

// ---------------------------------------------------------------- Evaluation

bool HasType(Node *value, ArgumentType type) {
  if (type == A_PAIR) {
    return value->type == PAIR;
  } else if (type == A_NUMBER) {
    return IsNumber(value);
  } else if (type == A_STRING) {
    return IsString(value);
  } else if (type == A_SYMBOL) {
    return value->type == SYMBOL;
  }
  return true;
}

vector<Node *> EvalArguments(string name, vector<Node *> operands, ArgumentType type) {
  vector<Node *> arguments;
  for (int i = 0; i < (int) operands.size(); i++) {
    Node *value = EvalValue(operands[i], "unbound parameter");
    if (!HasType(value, type)) {
      throw EvalError{name + " with incorrect argument type", value};
    }
    arguments.push_back(value);
  }
  return arguments;
}

void CheckCount(string name, int count, int least, int most) {
  if (count < least || (most != MANY && count > most)) {
    throw EvalError{"incorrect number of arguments", NewNode(SYMBOL, name)};
  }
}

void CheckLevel(string name) {
  if (name == "define") {
    throw EvalError{"level of DEFINE", NULL};
  }
  if (name == "exit") {
    throw EvalError{"level of EXIT", NULL};
  }
  if (name == "clean-environment") {
    throw EvalError{"level of CLEAN-ENVIRONMENT", NULL};
  }
}

Node *CallProcedure(Node *procedure, vector<Node *> operands) {
  vector<Node *> parameters = Items(procedure->car);
  CheckCount(procedure->text, operands.size(), parameters.size(), parameters.size());
  vector<Node *> arguments = EvalArguments(procedure->text, operands, ANY);
  int callerStart = gFrameStart;
  gFrameStart = gLocals.size();
  for (int i = 0; i < (int) parameters.size(); i++) {
    gLocals.push_back(Binding{parameters[i]->text, arguments[i]});
  }
  Node *value = EvalSequence(procedure->cdr);
  gLocals.resize(gFrameStart);
  gFrameStart = callerStart;
  return value;
}

Node *Eval(Node *code, bool atTop) {
  if (code->type == SYMBOL) {
    return LookUp(code);
  }
  if (code->type != PAIR) {
    return code;
  }
  if (!IsList(code)) {
    throw EvalError{"non-list", code};
  }
  Node *head = EvalValue(code->car, "no return value");
  vector<Node *> operands = Items(code->cdr);
  if (head->type == PROCEDURE) {
    return CallProcedure(head, operands);
  }
  if (head->type != PRIMITIVE) {
    throw EvalError{"attempt to apply non-function", head};
  }
  Primitive *primitive = FindPrimitive(head->text);
  if (!atTop) {
    CheckLevel(primitive->name);
  }
  CheckCount(primitive->name, operands.size(), primitive->least, primitive->most);
  if (primitive->argumentType == FORM) {
    return EvalForm(primitive->name, code, operands);
  }
  return Apply(primitive->name, EvalArguments(primitive->name, operands, primitive->argumentType));
}

// ---------------------------------------------------------------- The session

void Answer(Node *expression) {
  Node *value = expression;
  gLocals.clear();
  gFrameStart = 0;
  gAnnounced = false;
  if (gProject > 1) {
    value = Eval(expression, true);
  } else if (expression->type == PAIR && IsSymbol(expression->car, "exit") && expression->cdr->type == NIL) {
    throw Exit();
  }
  if (value != NULL) {
    Print(value, 0);
    Put("\n");
  } else if (!gAnnounced) {
    throw EvalError{"no return value", expression};
  }
}

int main(int, char **words) {
  gProject = atoi(words[1]);
  SkipLine();
  Put("Welcome to OurScheme!\n");
  bool running = true;
  while (running) {
    Put("\n> ");
    try {
      Answer(ReadExpression());
    } catch (SyntaxError &error) {
      Put(error.message + "\n");
    } catch (EvalError &error) {
      Put("ERROR (" + error.kind + ")");
      if (error.shown != NULL) {
        Put(" : ");
        Print(error.shown, 0);
      }
      Put("\n");
    } catch (EndOfInput &) {
      Put("ERROR (no more input) : END-OF-FILE encountered");
      running = false;
    } catch (Exit &) {
      running = false;
    }
  }
  Put("\nThanks for using OurScheme!");
  return 0;
}
