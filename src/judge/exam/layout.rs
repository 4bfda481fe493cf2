//! The same forms, laid out in the different ways in which people write them.

use crate::language::Edition;
use crate::syntax::{TokenKind, tokenize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    AsWritten,
    /// With a space inside each parenthesis.
    Spaced,
    /// Spaced too, with an operand a line, and comments on each procedure and on what a `)` closes.
    Airy,
}

enum Tree<'a> {
    Atom(&'a str),
    Quoted(Box<Self>),
    List(Vec<Self>),
}

/// The forms that have a body, which is indented less than operands are.
const BLOCKS: [&str; 5] = ["define", "lambda", "let", "begin", "set!"];
const CHOICES: [&str; 2] = ["if", "cond"];

/// The data of `text`, unless it has a comment or a syntax error, which are about its own layout.
fn parse(text: &str) -> Option<Vec<Tree<'_>>> {
    let (mut open, mut end) = (vec![Vec::new()], 0);
    // How many quotes wait for the next datum of each open list.
    let mut quotes = vec![0];
    for token in tokenize(text, Edition::Current) {
        let word = &text[token.span.start..token.span.end()];
        if text[std::mem::replace(&mut end, token.span.end())..token.span.start].contains(';') {
            return None;
        }
        let tree = match token.kind {
            TokenKind::Quote => {
                *quotes.last_mut()? += 1;
                continue;
            }
            TokenKind::Open => {
                open.push(Vec::new());
                quotes.push(0);
                continue;
            }
            TokenKind::Close if quotes.pop() == Some(0) => Tree::List(open.pop()?),
            TokenKind::Atom(_) | TokenKind::Dot => Tree::Atom(word),
            _ => return None,
        };
        let waiting = 0..std::mem::take(quotes.last_mut()?);
        open.last_mut()?.push(waiting.fold(tree, |tree, _| Tree::Quoted(tree.into())));
    }
    let data = open.pop().filter(|_| open.is_empty() && !text[end..].contains(';'))?;
    data.iter().all(Tree::is_datum).then_some(data)
}

impl Tree<'_> {
    fn is_datum(&self) -> bool {
        match self {
            Self::Atom(word) => *word != ".",
            Self::Quoted(inner) => inner.is_datum(),
            Self::List(items) => match &items[..] {
                [head @ .., Self::Atom("."), tail] if !head.is_empty() => {
                    head.iter().chain([tail]).all(Self::is_datum)
                }
                all => all.iter().all(Self::is_datum),
            },
        }
    }

    /// Its text on one line, with `gap` inside each parenthesis.
    fn flat(&self, gap: &str) -> String {
        match self {
            Self::Atom(word) => (*word).into(),
            Self::Quoted(inner) => format!("'{}", inner.flat(gap)),
            Self::List(items) if items.is_empty() => "()".into(),
            Self::List(items) => {
                let inside = Vec::from_iter(items.iter().map(|item| item.flat(gap))).join(" ");
                format!("({gap}{inside}{gap})")
            }
        }
    }

    /// The comment above the definition of a procedure.
    fn heading(&self, style: Style) -> String {
        let Self::List(items) = self else { return String::new() };
        match &items[..] {
            [Self::Atom("define"), header @ Self::List(_), ..] if style == Style::Airy => {
                let line = "-".repeat(76);
                format!("; {line}\n; {}\n; {line}\n", header.flat(""))
            }
            _ => String::new(),
        }
    }

    /// Its text, for a start in `column`. It may end in a comment, so the line must end after it.
    fn folded(&self, style: Style, column: usize) -> String {
        let flat = self.flat(" ");
        let widest = if style == Style::Airy { 24 } else { 64 };
        let (head, operands) = match self {
            _ if flat.len() <= widest => return flat,
            Self::Atom(_) => return flat,
            Self::List(items) if items.iter().all(|item| matches!(item, Self::Atom(_))) => {
                return flat;
            }
            Self::Quoted(inner) => return format!("'{}", inner.folded(style, column + 1)),
            Self::List(items) => (&items[0], &items[1..]),
        };
        let name = if let Self::Atom(name) = head { *name } else { "" };
        let mut text = format!("( {}", head.folded(style, column + 2));
        let mut rest = operands.iter();
        let mut indent = column + 2;
        if !["", "begin"].contains(&name)
            && let Some(first) = rest.next()
        {
            let beside = column + text.len() + 1;
            text += &format!(" {}", first.folded(style, beside));
            indent = if BLOCKS.contains(&name) { indent } else { beside };
        }
        for operand in rest {
            text += &format!("\n{:indent$}{}", "", operand.folded(style, indent));
        }
        match style {
            Style::Airy if BLOCKS.contains(&name) || CHOICES.contains(&name) => {
                format!("{text}\n{:column$}) ; end of {name}", "")
            }
            Style::Airy => format!("{text}\n{:column$})", ""),
            _ => text + " )",
        }
    }
}

/// `item` in `style`, if its layout may change. The result has no line end after it.
pub(super) fn restyled(item: &str, style: Style) -> Option<String> {
    let data = parse(item)?;
    let texts = data.iter().map(|tree| tree.heading(style) + &tree.folded(style, 0));
    Some(match style {
        Style::AsWritten => item.trim_end().into(),
        Style::Spaced | Style::Airy => Vec::from_iter(texts).join("\n"),
    })
}

#[cfg(test)]
mod tests {
    use super::{Style, restyled};

    #[test]
    fn each_style_keeps_the_tokens() {
        let item = "(define (f x)\n  (cond ((pair? x) '(1 . \"a ; b\")) (else ())))\n";
        let airy = "( define ( f x )\n  ( cond ( ( pair? x )\n           '( 1 . \"a ; b\" )\n         )\n         \
                    ( else () )\n  ) ; end of cond\n) ; end of define";
        assert_eq!(
            restyled(item, Style::Airy).unwrap(),
            format!("; {0}\n; (f x)\n; {0}\n{airy}", "-".repeat(76))
        );
        assert_eq!(restyled("(f '(1))\n", Style::Spaced).unwrap(), "( f '( 1 ) )");
    }

    #[test]
    fn comments_and_syntax_errors_keep_their_layout() {
        for item in ["(a ; b\n c)", "a ; b", "(a . b c)", "(. a)", "(a ')", "(a", "a)", "\"a", "."]
        {
            assert_eq!(restyled(item, Style::Spaced), None, "{item}");
        }
    }
}
