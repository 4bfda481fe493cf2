//! Code in which some parts have been replaced by their values, and its layout.

use std::rc::Rc;

use unicode_width::UnicodeWidthStr;

use crate::builtins::Form;
use crate::compiler::{Node, Shape};
use crate::heap::{Heap, Value};
use crate::source::Span;
use crate::tools::show::brief;

/// The columns of a line, and the most parts of one expression that are kept.
const WIDTH: usize = 52;
const PARTS: usize = 400;

#[derive(Clone)]
pub(super) struct Term {
    /// The code that it is a copy of, unless it has been evaluated. The value is only for comparing.
    origin: Option<(Value, Span)>,
    body: Body,
}

#[derive(Clone)]
enum Body {
    Text(Rc<str>),
    List(Rc<Vec<Term>>),
}

/// The indices that lead from a term to a part of it.
pub(super) type Path = Vec<usize>;

/// A laid-out term, in three pieces of which the middle one is the part that matters.
#[derive(Clone, Default)]
pub(crate) struct Focused(pub [String; 3]);

impl Term {
    pub fn text(text: &str) -> Self {
        Self { origin: None, body: Body::Text(text.into()) }
    }

    /// A symbol or a pair gets a quote, so that it cannot be taken for code.
    pub fn of_value(value: Value, heap: &Heap) -> Self {
        let quote = if value.as_pair().is_some() || value.as_symbol().is_some() { "'" } else { "" };
        Self::text(&format!("{quote}{}", brief(value, heap)))
    }

    pub fn of_code(code: Node, heap: &Heap) -> Self {
        Self::copy(code, heap, &mut { PARTS })
    }

    fn copy(code: Node, heap: &Heap, room: &mut usize) -> Self {
        *room = room.saturating_sub(1);
        let body = match code.items().nth(1) {
            Some(datum) if is_quotation(code) => {
                Body::Text(format!("'{}", brief(datum.value(), heap)).into())
            }
            _ if code.shape() == Shape::List => {
                let mut items = Vec::new();
                for item in code.items() {
                    if *room == 0 {
                        items.push(Self::text("…"));
                        break;
                    }
                    items.push(Self::copy(item, heap, room));
                }
                Body::List(items.into())
            }
            _ => Body::Text(brief(code.value(), heap).into()),
        };
        Self { origin: Some((code.value(), code.span())), body }
    }

    /// `part`, in an expression that is not shown.
    pub fn within_more(part: Self) -> Self {
        Self {
            origin: None, body: Body::List(vec![Self::text("…"), part, Self::text("…")].into())
        }
    }

    pub fn items(&self) -> &[Self] {
        if let Body::List(items) = &self.body { items } else { &[] }
    }

    /// The nearest part that is a copy of `code`. No expression is more than `levels` lists in its form.
    pub fn find(&self, code: Node, levels: usize) -> Option<Path> {
        let items = self.items().iter();
        let own = items.clone().position(|item| item.origin == Some((code.value(), code.span())));
        own.map(|index| vec![index]).or_else(|| {
            items.enumerate().find_map(|(index, item)| {
                Some([vec![index], item.find(code, levels.checked_sub(2)? + 1)?].concat())
            })
        })
    }

    /// The part that is a copy of the code at `span`.
    pub fn part_at(&self, span: Span) -> Option<Path> {
        if self.origin.is_some_and(|(_, own)| own == span) {
            return Some(Path::new());
        }
        self.items()
            .iter()
            .enumerate()
            .find_map(|(index, item)| Some([vec![index], item.part_at(span)?].concat()))
    }

    pub fn replace(&mut self, path: &[usize], part: Self) {
        match (path.split_first(), &mut self.body) {
            (Some((&index, rest)), Body::List(items)) => {
                Rc::make_mut(items)[index].replace(rest, part)
            }
            _ => *self = part,
        }
    }

    /// On one line.
    pub fn flat(&self) -> String {
        match &self.body {
            Body::Text(text) => text.to_string(),
            Body::List(items) => {
                format!("({})", items.iter().map(Self::flat).collect::<Vec<_>>().join(" "))
            }
        }
    }

    /// What is left of `room` columns after it, if it fits on one line.
    fn fit(&self, room: usize) -> Option<usize> {
        match &self.body {
            Body::Text(text) => room.checked_sub(text.width()),
            Body::List(items) => items
                .iter()
                .try_fold(room.checked_sub(1)?, |room, item| item.fit(room.checked_sub(1)?)),
        }
    }

    pub fn lay_out(&self, focus: &[usize]) -> Focused {
        let mut page = Page::default();
        page.add(self, Some(focus));
        page.pieces
    }
}

pub(super) fn is_quotation(code: Node) -> bool {
    code.form() == Some(Form::Quote) && code.items().count() == 2
}

#[derive(Default)]
struct Page {
    pieces: Focused,
    piece: usize,
    column: usize,
}

impl Page {
    fn write(&mut self, text: &str) {
        self.pieces.0[self.piece] += text;
        self.column += text.width();
    }

    fn add(&mut self, term: &Term, focus: Option<&[usize]>) {
        let is_focus = focus.is_some_and(<[_]>::is_empty);
        self.piece += usize::from(is_focus);
        match &term.body {
            Body::Text(text) => self.write(text),
            Body::List(items) => self.add_list(term, items, focus.and_then(<[_]>::split_first)),
        }
        self.piece += usize::from(is_focus);
    }

    fn add_list(&mut self, list: &Term, items: &[Term], focus: Option<(&usize, &[usize])>) {
        // Far to the right, a line may still be half as long as at the margin.
        let (start, fits) =
            (self.column, list.fit(WIDTH.saturating_sub(self.column).max(WIDTH / 2)).is_some());
        let head = if let Some(Body::Text(head)) = items.first().map(|head| &head.body) {
            &**head
        } else {
            ""
        };
        let (on_first_line, indent) = match head {
            "" => (1, start + 1),
            _ if ["define", "lambda", "let"].contains(&head) || head.width() > 6 => (2, start + 2),
            _ => (2, start + head.width() + 2),
        };
        self.write("(");
        for (index, item) in items.iter().enumerate() {
            if index >= on_first_line && !fits {
                self.write("\n");
                self.column = 0;
                self.write(&" ".repeat(indent));
            } else if index > 0 {
                self.write(" ");
            }
            self.add(item, focus.filter(|&(&wanted, _)| wanted == index).map(|(_, rest)| rest));
        }
        self.write(")");
    }
}
