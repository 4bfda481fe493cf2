//! When two outputs count as the same.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    /// White space at the end of a line, and at the end of the output, does not count.
    AsGrader,
    Exact,
}

impl Comparison {
    /// The lines of `output`, without what does not count.
    pub fn lines(self, output: &[u8]) -> impl Iterator<Item = &[u8]> {
        let trim =
            move |text| if self == Self::Exact { text } else { <[u8]>::trim_ascii_end(text) };
        trim(output).split_inclusive(|&byte| byte == b'\n').map(trim)
    }

    pub fn differs(self, expected: &[u8], actual: &[u8]) -> bool {
        self.first_difference(expected, actual).is_some()
    }

    /// The index of the first line that differs.
    pub fn first_difference(self, expected: &[u8], actual: &[u8]) -> Option<usize> {
        if expected == actual {
            return None;
        }
        let (mut expected, mut actual) = (self.lines(expected), self.lines(actual));
        let pairs = std::iter::from_fn(|| Some((expected.next(), actual.next())));
        pairs
            .take_while(|pair| *pair != (None, None))
            .position(|(expected, actual)| expected != actual)
    }
}
