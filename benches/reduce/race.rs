//! Times whole processes in turn. It needs `sh`, `timeout`, `stdbuf` and GNU `time`.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

pub const LAMSKI: &str = env!("CARGO_BIN_EXE_lamski");

/// Some peers recurse on the depth of their result.
const LAUNCH: &str = r#"ulimit -s unlimited; exec timeout 60 time -f %M -o "$0" "$@""#;

pub struct Entry {
    command: Vec<String>,
    input: Vec<u8>,
}

impl Entry {
    pub fn new(program: &Path, args: &[&str], input: Vec<u8>) -> Entry {
        let words = [program.to_str().unwrap()].into_iter().chain(args.iter().copied());
        Entry { command: words.map(str::to_owned).collect(), input }
    }

    pub fn lamski(args: &[&str], input: Vec<u8>) -> Entry {
        Entry::new(Path::new(LAMSKI), args, input)
    }
}

/// The median time, and the peak of resident memory in KiB.
pub type Score = (Duration, u64);

pub struct Race {
    folder: TempDir,
    /// For an endless program, the bytes of output to wait for.
    length: Option<u64>,
}

impl Race {
    pub fn new(length: Option<u64>) -> Race {
        Race { folder: tempfile::tempdir().unwrap(), length }
    }

    pub fn file(&self, name: &str, contents: &[u8]) -> String {
        let path = self.folder.path().join(name);
        fs::write(&path, contents).unwrap();
        path.to_str().unwrap().to_owned()
    }

    /// Our score, then those of the peers, whose output must agree with ours.
    pub fn run(
        &self,
        ours: Entry,
        theirs: impl Iterator<Item = Entry>,
        agree: impl Fn(&[u8], &[u8]) -> bool,
    ) -> Vec<Score> {
        let entries: Vec<Entry> = [ours].into_iter().chain(theirs).collect();
        let mut runs: Vec<(Vec<Duration>, u64)> = vec![Default::default(); entries.len()];
        let mut expected: Option<Vec<u8>> = None;
        for _ in 0..super::rounds() {
            for (entry, (times, peak)) in entries.iter().zip(&mut runs) {
                let (output, (time, memory)) = self.once(entry);
                let expected = expected.get_or_insert_with(|| output.clone());
                assert!(!output.is_empty() && agree(expected, &output), "{:?}", entry.command);
                times.push(time);
                *peak = memory.max(*peak);
            }
        }
        runs.into_iter().map(|(mut times, peak)| (median(&mut times), peak)).collect()
    }

    fn once(&self, entry: &Entry) -> (Vec<u8>, Score) {
        let (input, report) = (self.file("input", &entry.input), self.file("report", b""));
        let mut command = Command::new("sh");
        command.args(["-c", LAUNCH, &report]);
        if self.length.is_some() {
            command.args(["stdbuf", "-o0"]);
        }
        command.args(&entry.command).stdin(File::open(input).unwrap());
        let start = Instant::now();
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut output = Vec::new();
        let pipe = child.stdout.take().unwrap();
        pipe.take(self.length.unwrap_or(u64::MAX)).read_to_end(&mut output).unwrap();
        let time = start.elapsed();
        child.wait().unwrap();
        let report = fs::read_to_string(report).unwrap();
        (output, (time, report.lines().last().and_then(|line| line.parse().ok()).unwrap()))
    }
}

pub fn median(times: &mut [Duration]) -> Duration {
    times.sort_unstable();
    times[times.len() / 2]
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
}

/// Prints scores, and how many times as fast we are as each peer and as the fastest.
pub struct Table {
    ratios: Vec<Vec<f64>>,
}

impl Table {
    pub fn new(peers: &[PathBuf]) -> Table {
        let name = |peer: &PathBuf| format!(" {} |", peer.file_name().unwrap().display());
        println!("| Work | lamski |{} fastest peer |", peers.iter().map(name).collect::<String>());
        Table { ratios: vec![Vec::new(); peers.len() + 1] }
    }

    pub fn row(&mut self, work: &str, scores: &[Score]) {
        let cell = |(time, memory): Score| {
            format!("{:.2} s, {:.1} MiB", time.as_secs_f64(), memory as f64 / 1024.0)
        };
        print!("| {work} | {} |", cell(scores[0]));
        let mut least = f64::INFINITY;
        for (&score, ratios) in scores[1..].iter().zip(&mut self.ratios) {
            let ratio = score.0.div_duration_f64(scores[0].0);
            print!(" {} ({ratio:.1}×) |", cell(score));
            ratios.push(ratio);
            least = least.min(ratio);
        }
        println!(" {least:.1}× |");
        self.ratios[scores.len() - 1].push(least);
    }

    pub fn finish(self) {
        let mean = |ratios: &Vec<f64>| format!(" {:.1}× |", geometric_mean(ratios));
        println!("| Geometric mean | |{}", self.ratios.iter().map(mean).collect::<String>());
    }
}
