//! Times rivals in turns, so that a change in the machine's load falls on all of them alike.

use std::time::{Duration, Instant};

use crate::{Budget, Contest, Work};

const MIN_ROUNDS: usize = 5;
const TIME_PER_BUDGET: Duration = Duration::from_secs(2);
/// Quick work is repeated for this long in each turn, so that its caches are warm.
const TURN: Duration = Duration::from_millis(10);

/// How a budget fared.
#[derive(Debug, serde::Serialize)]
pub struct Outcome {
    /// The work.
    pub name: String,
    /// Our figure over the rival's.
    pub ratio: f64,
    /// The highest ratio that passes.
    pub budget: f64,
    /// Whether the ratio is within the budget.
    pub pass: bool,
    /// Our figure, with its unit.
    #[serde(skip)]
    pub figure: String,
    /// The rival and its figure.
    #[serde(skip)]
    pub rival: String,
}

impl Budget {
    /// Runs the contest.
    pub fn measure(&self) -> Outcome {
        let (ratio, figure, rival) = match (self.prepare)() {
            Contest::Time { ours, rivals } => {
                let mut all: Vec<_> = std::iter::once(ours).chain(rivals).collect();
                let times = median_seconds(&mut all);
                let best = (1..all.len()).min_by(|&a, &b| times[a].total_cmp(&times[b]));
                let best = best.expect("a contest has a rival");
                let rival = format!("{:.3} ms {}", times[best] * 1e3, all[best].name);
                (times[0] / times[best], format!("{:.3} ms", times[0] * 1e3), rival)
            }
            Contest::Clock(work) => {
                let milliseconds = median_seconds(&mut [work])[0] * 1e3;
                (milliseconds, format!("{milliseconds:.1} ms"), "1 ms".to_owned())
            }
            Contest::Seconds { ours, rival: (name, theirs) } => (
                ours / theirs,
                format!("{:.3} ms", ours * 1e3),
                format!("{:.3} ms {name}", theirs * 1e3),
            ),
            Contest::Allocations(count) => (count as f64, count.to_string(), String::new()),
            Contest::Memory { ours, rival: (name, theirs) } => {
                let rival = format!("{} KiB {name}", theirs / 1024);
                (ours as f64 / theirs as f64, format!("{} KiB", ours / 1024), rival)
            }
        };
        let (name, budget) = (self.name.clone(), self.limit);
        Outcome { name, ratio, budget, pass: ratio <= budget, figure, rival }
    }
}

pub(crate) fn median_seconds(all: &mut [Work]) -> Vec<f64> {
    let mut samples = vec![Vec::new(); all.len()];
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < MIN_ROUNDS || start.elapsed() < TIME_PER_BUDGET {
        for (work, samples) in all.iter_mut().zip(&mut samples) {
            let turn = Instant::now();
            while turn.elapsed() < TURN {
                let run = Instant::now();
                (work.run)();
                samples.push(run.elapsed().as_secs_f64());
            }
        }
        rounds += 1;
    }
    samples.into_iter().map(median).collect()
}

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_budget_passes_up_to_its_limit_and_reports_four_fields() {
        let outcome = |ours| {
            Budget::new("work", 2.0, move || Contest::Memory { ours, rival: ("rival", 100) })
                .measure()
        };
        assert!(!outcome(201).pass);
        assert_eq!(
            serde_json::to_string(&outcome(200)).unwrap(),
            r#"{"name":"work","ratio":2.0,"budget":2.0,"pass":true}"#
        );
    }
}
