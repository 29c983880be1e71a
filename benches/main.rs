//! All benchmarks. `cargo bench -p wigner-benches -- NAME` runs those with NAME in their path.
//!
//! Every iteration builds its system anew, since a system keeps the work that states share.

mod canonical;
mod continuous;
mod hamiltonians;
mod kernel;
mod quick;
mod scaling;
mod sphere;
mod wootters;
mod workloads;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args();
    scaling::methods(&mut criterion);
    scaling::precisions(&mut criterion);
    scaling::stages(&mut criterion);
    workloads::states(&mut criterion);
    workloads::systems(&mut criterion);
    hamiltonians::states(&mut criterion);
    continuous::distributions(&mut criterion);
    quick::spins(&mut criterion);
    sphere::functions(&mut criterion);
    sphere::formed_states(&mut criterion);
    canonical::functions(&mut criterion);
    wootters::functions(&mut criterion);
    kernel::rates(&mut criterion);
    kernel::limit();
    criterion.final_summary();
}
