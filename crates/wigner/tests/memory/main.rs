//! The estimates of memory against the measured peaks. GMP aborts when it runs out, so work that
//! passes a limit has to stay within it.
//!
//! The meter counts for the whole process, so this is a program of its own with a single test.

mod kinds;
mod meter;
mod work;

use wigner::{CoreError, Error};
use work::Work;

/// What no estimate counts: threads, scratch space, and all that is small at any size.
const UNCOUNTED: f64 = 400e3;
/// An estimate may be this many times the peak. It leaves room for the text of a result, and goes by
/// the longest number where many are short.
const MOST_CAUTION: f64 = 16.0;

/// Runs `work` under a limit that rises to whatever it asks for. Even a run that is refused midway
/// must stay within its limit.
fn judge(work: &Work) -> Result<(), String> {
    let mut limit = 0.0;
    loop {
        let (result, peak) = meter::peak(|| work.run(limit as u64));
        let (name, peak) = (&work.name, peak as f64);
        let figures =
            format!("{name}: {:.2} MB under a limit of {:.2} MB", peak / 1e6, limit / 1e6);
        if peak > limit + UNCOUNTED {
            return Err(figures);
        }
        match result {
            Err(Error::Core(CoreError::Memory { needed, .. })) => limit = needed.ceil(),
            Err(error) if !work.may_fail => return Err(format!("{name}: {error}")),
            Ok(()) if limit > MOST_CAUTION * peak + UNCOUNTED => return Err(figures),
            _ => {
                println!("{figures}");
                return Ok(());
            }
        }
    }
}

#[test]
#[allow(unsafe_code, reason = "GMP's allocator is replaced")]
fn work_stays_within_the_limit_that_it_passes() {
    // SAFETY: this is the start of the only test.
    unsafe { meter::watch_gmp() };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    // At its first product on a thread, faer reserves 4 MB for good, which belong to no one call.
    pool.broadcast(|_| faer::Mat::<f64>::ones(200, 200) * faer::Mat::<f64>::ones(200, 200));
    let faults: Vec<String> =
        pool.install(|| kinds::all().iter().filter_map(|work| judge(work).err()).collect());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
