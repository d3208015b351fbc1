//! Each timed budget as a `criterion` group, for tuning and for comparing commits.

use criterion::Criterion;
use terrain_benches::Contest;

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for budget in terrain_benches::all() {
        let Contest::Time { ours, rivals } = (budget.prepare)() else { continue };
        let mut group = criterion.benchmark_group(budget.name);
        for mut work in std::iter::once(ours).chain(rivals) {
            group.bench_function(&work.name, |bencher| bencher.iter(&mut work.run));
        }
    }
    criterion.final_summary();
}
