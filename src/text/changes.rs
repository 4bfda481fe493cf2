//! What has changed since the earlier hunt.

use crate::judge::hunt::Changes;

/// What broke comes first, since the last edit did that.
pub(crate) fn sentences(changes: &Changes) -> String {
    let Changes { fixed, left, returned, unchecked, now_passing, now_failing, .. } = changes;
    let fixed = match ranges(fixed) {
        Some(numbers) => Some(say!("changes-fixed", numbers)),
        None => (!left.is_empty()).then(|| text!("changes-none-fixed").into()),
    };
    let sentences = [
        (!now_failing.is_empty()).then(|| say!("changes-now-failing", problems = now_failing)),
        ranges(returned).map(|numbers| say!("changes-returned", numbers)),
        fixed,
        (!now_passing.is_empty()).then(|| say!("changes-now-passing", problems = now_passing)),
        ranges(left).map(|numbers| say!("changes-left", numbers)),
        ranges(unchecked).map(|numbers| say!("changes-unchecked", numbers)),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// Such as `1, 2, 4-9`, if there are any numbers.
pub(crate) fn ranges(numbers: &[usize]) -> Option<String> {
    let mut numbers = numbers.to_vec();
    numbers.sort_unstable();
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, _, .., last] => vec![format!("{first}-{last}")],
        _ => run.iter().map(usize::to_string).collect(),
    });
    Some(runs.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty())
}
