//! What is kept from one hunt to the next: in the folder of `--save`, or only in memory.
//!
//! Each finding is an `.in` and an `.out` file, as in every release. They are written before the state,
//! and never again. A pair that the state lacks is taken up, so an interrupted run loses nothing.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::files::user::{self, Lock};
use crate::files::{about, entries, file_name, stored};
use crate::judge::finding::Finding;
use crate::judge::grade::Score;
use crate::judge::hunt::{Earlier, History, Hunt, Plan, Symptom};
use crate::judge::{Comparison, Problems};
use crate::language::Dialect;
use crate::messages::Locale;
use crate::oracle::Study;
use crate::report::Color;
use crate::session::Config;
use crate::source::{Encoding, decode_all, readable};
use crate::text::hunt::Unsettled;
use crate::{json, text};

/// It is hidden, so that `grade` finds only cases in the folder.
const STATE: &str = ".ourscheme-hunt.json";
const LOCK: &str = ".ourscheme-hunt.lock";

#[derive(Default)]
pub(super) struct Saved {
    folder: Option<PathBuf>,
    _lock: Option<Lock>,
    state: State,
}

#[derive(Default, Serialize, Deserialize)]
struct State {
    /// The project of the last hunt, and its problems that passed and failed, as in `1-4, 7`.
    project: Option<String>,
    passed: String,
    failed: String,
    last_number: usize,
    findings: BTreeMap<usize, Entry>,
}

impl stored::Format for State {
    const VERSION: u32 = 1;
}

#[derive(Default, Serialize, Deserialize)]
struct Entry {
    /// The name of its two files, without the extension.
    file: String,
    symptom: Option<String>,
    fixed: bool,
    /// Its text for each language, and its JSON.
    details: BTreeMap<String, String>,
    json: Option<Value>,
    #[serde(skip)]
    input: String,
    #[serde(skip)]
    expected: Vec<u8>,
}

/// The seed and the number in a name such as `hunt-7-2.in`. The first finding has no number in its name.
fn parse_name(name: &str) -> Option<(u64, usize)> {
    let rest = name.strip_prefix("hunt-")?.strip_suffix(".in")?;
    let (seed, number) = rest.split_once('-').unwrap_or((rest, "1"));
    Some((seed.parse().ok()?, number.parse::<u16>().ok()?.into()))
}

impl Entry {
    /// Reads its files, and says whether both are there.
    fn load(&mut self, folder: &Path) -> bool {
        let read = |extension| {
            let bytes = std::fs::read(folder.join(&self.file).with_added_extension(extension));
            bytes.ok().map(|bytes| decode_all(&bytes, Encoding::Auto))
        };
        let Some((input, expected)) = read("in").zip(read("out")) else { return false };
        (self.input, self.expected) = (readable(&input).into_owned(), expected);
        true
    }

    /// A folder may hold the findings of several projects.
    fn is_of(&self, dialect: Dialect) -> bool {
        let config = Config::new(dialect).timeout(std::time::Duration::from_secs(5));
        let ours = Study::plain(&config, self.input.as_bytes());
        !Comparison::AsGrader.differs(&self.expected, &ours.output)
    }
}

impl Saved {
    /// The folder, for this process alone to add to. Two hunts would give one number to two findings.
    pub fn open(folder: &Path) -> io::Result<Self> {
        let lock = Lock::new(folder, LOCK)?;
        Ok(Self { _lock: Some(lock), ..Self::read(folder)? })
    }

    pub fn read(folder: &Path) -> io::Result<Self> {
        let mut state: State = stored::read(&folder.join(STATE))?.unwrap_or_default();
        state.findings.retain(|_, entry| entry.load(folder));
        let names = entries(folder)?.into_iter().map(|path| file_name(&path));
        let mut names: Vec<_> = names.filter_map(|name| Some((parse_name(&name)?, name))).collect();
        names.sort();
        for ((_, number), name) in names {
            let mut entry = Entry { file: name.trim_end_matches(".in").into(), ..Entry::default() };
            if state.findings.values().all(|known| known.file != entry.file) && entry.load(folder) {
                state.last_number = number.max(state.last_number + 1);
                state.findings.insert(state.last_number, entry);
            }
        }
        Ok(Self { folder: Some(folder.into()), _lock: None, state })
    }

    /// What the earlier hunts found, if there were any.
    pub fn history(&self, dialect: Dialect) -> Option<History> {
        let State { project, passed, failed, last_number, findings } = &self.state;
        let earlier = |(&number, entry): (&usize, &Entry)| Earlier {
            number,
            input: entry.input.clone(),
            symptom: entry.symptom.clone().map(Symptom),
            was_fixed: entry.fixed,
        };
        let is_same_project = project.as_deref() == dialect.flag();
        let [passed, failed] =
            [passed, failed].map(|text| Problems::parse(if is_same_project { text } else { "" }));
        let findings = findings.iter().filter(|(_, entry)| entry.is_of(dialect)).map(earlier);
        (project.is_some() || *last_number > 0).then(|| History {
            findings: findings.collect(),
            last_number: *last_number,
            passed,
            failed,
        })
    }

    pub fn record(&mut self, hunt: &Hunt, plan: &Plan, unsettled: Unsettled) -> io::Result<()> {
        if let Some(changes) = &hunt.changes {
            for (number, entry) in &mut self.state.findings {
                entry.fixed |= changes.fixed.contains(number);
                entry.fixed &= !changes.returned.contains(number);
            }
        }
        unsettled.select(hunt).try_for_each(|finding| self.add(finding, plan.seed))?;

        // A problem that was not run keeps its verdict.
        let (scores, before) = (hunt.scores(), self.history(plan.dialect).unwrap_or_default());
        let [passed, failed] = [Score::passing(&scores), Score::failing(&scores)];
        self.state.passed = ((before.passed - failed) | passed).to_string();
        self.state.failed = ((before.failed - passed) | failed).to_string();
        self.state.project = plan.dialect.flag().map(String::from);
        self.folder.iter().try_for_each(|folder| stored::write(&folder.join(STATE), &self.state))
    }

    fn add(&mut self, finding: &Finding, seed: u64) -> io::Result<()> {
        let number = finding.number.expect("a hunt numbers its findings");
        let entry = self.state.findings.entry(number).or_default();
        if entry.file.is_empty() {
            let input = finding.failure.input();
            let file =
                if number == 1 { format!("hunt-{seed}") } else { format!("hunt-{seed}-{number}") };
            (entry.input, entry.expected) = (input.text.clone(), input.ours.output.clone());
            if let Some(path) = self.folder.as_ref().map(|folder| folder.join(&file)) {
                let pair = [("out", &entry.expected[..]), ("in", entry.input.as_bytes())];
                let pair = pair.map(|(own, bytes)| (path.with_added_extension(own), bytes));
                user::create_all(&pair, |_, _| false)?;
            }
            entry.file = file;
        }
        entry.symptom.get_or_insert(Symptom::of(finding).0);
        entry.json = Some(json::finding(finding));
        for locale in [Locale::English, Locale::Chinese] {
            let details = locale.during(|| text::finding::in_full(finding, Color::Off));
            entry.details.insert(locale.tag().into(), details);
        }
        self.state.last_number = self.state.last_number.max(number);
        Ok(())
    }

    fn entry(&self, number: usize) -> io::Result<&Entry> {
        self.state.findings.get(&number).ok_or_else(|| {
            let numbers =
                text::changes::ranges(&Vec::from_iter(self.state.findings.keys().copied()));
            let error = io::Error::other(match numbers {
                Some(numbers) => say!("hunt-no-such-finding", number, numbers),
                None => text!("hunt-nothing-saved").into(),
            });
            self.folder.iter().fold(error, |error, folder| about(folder, &error))
        })
    }

    pub fn details(&self, number: usize) -> io::Result<String> {
        let entry = self.entry(number)?;
        let bare =
            || text::finding::without_details(number, &entry.input, &readable(&entry.expected));
        let details = entry.details.get(Locale::chosen().tag()).cloned().unwrap_or_else(bare);
        Ok(if entry.fixed { format!("{}\n{details}", text!("hunt-was-fixed")) } else { details })
    }

    pub fn json(&self, number: usize) -> io::Result<Value> {
        let entry = self.entry(number)?;
        let bare = || json!({ "number": number, "input": entry.input, "expected": readable(&entry.expected) });
        Ok(json::merged(entry.json.clone().unwrap_or_else(bare), json!({ "fixed": entry.fixed })))
    }
}
