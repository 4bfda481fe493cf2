//! Cons trees as a picture: the car to the lower left of its cell, and the cdr to the lower right.

use std::fmt::Write;
use std::io;

use unicode_width::UnicodeWidthStr;

use crate::report::visible;
use crate::syntax::Atom;
use crate::text::show::{caption, leaf};
use crate::tools::show::tree::{Expression, Node};

/// In pixels. `COLUMN` is that of a 14-pixel monospaced font, and `CELL` is half of a cons cell.
const COLUMN: f64 = 8.5;
const CELL: f64 = 20.0;
const ROW: f64 = 44.0;
const GAP: f64 = 12.0;
const MARGIN: f64 = 16.0;

const STYLE: &str = "text{font:14px ui-monospace,Consolas,'DejaVu Sans Mono',monospace;white-space:pre;fill:#1f2933}\
.leaf{text-anchor:middle}.faint{fill:#66717e}.string{fill:#1a7f37}.number{fill:#9a5b00}\
.cell{fill:#eef3fb;stroke:#3d5a80}.edge{stroke:#3d5a80}circle{fill:#3d5a80}";

/// Gives each expression to the function that it is called with.
pub(crate) type Expressions<'a> =
    &'a dyn Fn(&mut dyn FnMut(Expression) -> io::Result<()>) -> io::Result<()>;

/// The size of the picture comes first, so it goes through `expressions` twice.
pub(crate) fn svg(expressions: Expressions, out: &mut dyn io::Write) -> io::Result<()> {
    let draw_all = |out: &mut dyn io::Write| {
        let mut picture = Picture { body: String::new(), width: 0.0, bottom: 0.0 };
        expressions(&mut |expression| out.write_all(picture.add(&expression).as_bytes()))
            .map(|()| picture)
    };
    let picture = draw_all(&mut io::sink())?;
    let (width, height) = ((picture.width + MARGIN).ceil(), picture.bottom + MARGIN);
    writeln!(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
         <style>{STYLE}</style>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
    )?;
    draw_all(out)?;
    writeln!(out, "</svg>")
}

fn width(text: &str) -> f64 {
    visible(text).width() as f64 * COLUMN
}

struct Layout<'a> {
    nodes: &'a [Node],
    /// How far to each side of a cell its two parts stand.
    offsets: Vec<f64>,
}

impl Layout<'_> {
    /// Sets two subtrees as close as they fit, as Reingold and Tilford do. Gives the left and right
    /// edge of each row of the subtree, measured from its root.
    fn arrange(&mut self, index: usize) -> Vec<(f64, f64)> {
        let Node::Cons { car, cdr } = self.nodes[index] else {
            let half = width(&leaf(&self.nodes[index])) / 2.0;
            return vec![(-half, half)];
        };
        let (left, right) = (self.arrange(car), self.arrange(cdr));
        let needed = left.iter().zip(&right).map(|(left, right)| left.1 - right.0 + GAP);
        let offset = needed.fold(3.0 * CELL, f64::max) / 2.0;
        self.offsets[index] = offset;
        let rows = (0..left.len().max(right.len())).map(|row| {
            let first =
                left.get(row).map_or_else(|| right[row].0 + offset, |edges| edges.0 - offset);
            (first, right.get(row).map_or_else(|| left[row].1 - offset, |edges| edges.1 + offset))
        });
        [(-CELL, CELL)].into_iter().chain(rows).collect()
    }
}

struct Picture {
    body: String,
    width: f64,
    bottom: f64,
}

impl Picture {
    /// The elements of `expression`, which stands below the earlier ones.
    fn add(&mut self, expression: &Expression) -> String {
        let title = caption(expression);
        let baseline = self.bottom + MARGIN + CELL;
        self.text(MARGIN, baseline, "faint", &title);
        (self.width, self.bottom) = (self.width.max(MARGIN + width(&title)), baseline);
        if let Ok(tree) = &expression.tree {
            let mut layout = Layout { nodes: &tree.nodes, offsets: vec![0.0; tree.nodes.len()] };
            let leftmost = layout.arrange(0).iter().map(|row| row.0).fold(0.0, f64::min);
            self.draw(&layout, 0, MARGIN - leftmost, baseline + MARGIN);
        }
        std::mem::take(&mut self.body)
    }

    fn text(&mut self, x: f64, y: f64, class: &str, text: &str) {
        // XML has no way to write the last two characters.
        let text = visible(text)
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
            .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
        let _ = writeln!(self.body, "<text x=\"{x:.1}\" y=\"{y}\" class=\"{class}\">{text}</text>");
    }

    /// Draws a subtree whose root has the middle of its top edge at `x`, `y`.
    fn draw(&mut self, layout: &Layout, index: usize, x: f64, y: f64) {
        self.bottom = self.bottom.max(y + CELL);
        let node = &layout.nodes[index];
        let class = match node {
            Node::Cons { car, cdr } => {
                for (part, side) in [(*car, -1.0), (*cdr, 1.0)] {
                    let (middle, below) = (x + side * CELL / 2.0, x + side * layout.offsets[index]);
                    let (left, dot, end) = (middle - CELL / 2.0, y + CELL / 2.0, y + ROW);
                    let _ = writeln!(
                        self.body,
                        "<rect x=\"{left:.1}\" y=\"{y}\" width=\"{CELL}\" height=\"{CELL}\" class=\"cell\"/>\
                         <circle cx=\"{middle:.1}\" cy=\"{dot}\" r=\"2.5\"/>\
                         <line x1=\"{middle:.1}\" y1=\"{dot}\" x2=\"{below:.1}\" y2=\"{end}\" class=\"edge\"/>"
                    );
                    self.draw(layout, part, below, end);
                }
                return;
            }
            Node::Atom { kind: Atom::String, .. } => "leaf string",
            Node::Atom { kind: Atom::Integer | Atom::Float, .. } => "leaf number",
            Node::Atom { kind: Atom::Nil, .. } | Node::Abridged(_) => "leaf faint",
            Node::Atom { .. } => "leaf",
        };
        let text = leaf(node);
        self.width = self.width.max(x + width(&text) / 2.0);
        self.text(x, y + 0.75 * CELL, class, &text);
    }
}
