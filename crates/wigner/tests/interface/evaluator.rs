//! One evaluator and one kind of result, for every function.

use std::ops::ControlFlow;

use wigner::{
    CoreError, Described, Document, Entry, Error, Evaluation, Evaluator, Function, Input, Matrix,
    Model, Options, Precision, RemarkKind, Sampling, Stage, State, System,
};

fn su2(j: u32) -> Described<System> {
    Described::model(Model::named("su2").unwrap(), j.into(), None).unwrap()
}

fn functions() -> [Function; 3] {
    let continuous = Function::continuous(Sampling::default());
    [Function::wigner(), Function::wigner_at(0.into(), 1.into()), continuous]
}

fn ket(amplitudes: &[&str]) -> Described<State> {
    let entries =
        Matrix::from_fn(amplitudes.len(), 1, |n, _| amplitudes[n].parse::<Entry>().unwrap());
    Described::ket(&Input::new("psi", &entries)).unwrap()
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[test]
fn a_result_has_the_papers_matrix_and_its_labels() {
    let evaluator = Evaluator::new(&su2(1), &Function::wigner(), Precision::Exact).unwrap();
    let w = evaluator.evaluate(&Described::stationary(1), Precision::Exact).unwrap();
    assert_eq!(w.to_wigner().unwrap()[(1, 1)].to_string(), "-2/3");
    assert_eq!(w.to_f64().unwrap()[(0, 0)], 1.0 / 12.0);
    assert_eq!(w.axes(), ["p", "q"].map(|name| (name, vec![-1.0, 0.0, 1.0])));
    assert_eq!((w.total(), w.negativity(), w.error_bound()), (Some(1.0), Some(4.0 / 3.0), None));
    assert_eq!([&w.system()["label"], &w.state()["label"]], ["su2, j = 1", "n = 1"]);
}

#[test]
fn a_series_is_its_states_one_by_one_with_each_error_in_its_place() {
    let levels = [0, 3, 1, 99, 2, 4, 5, 6, 0, 1, 2, 3, 4, 5, 6];
    for function in functions() {
        let evaluator = || Evaluator::new(&su2(3), &function, Precision::Double).unwrap();
        let alone =
            levels.map(|n| evaluator().evaluate(&Described::stationary(n), Precision::Double));
        assert_eq!(alone.iter().position(Result::is_err), Some(3));
        for threads in [1, 3] {
            let series = on_threads(threads, || {
                let states = levels.map(Described::stationary);
                evaluator().series(states, Precision::Double).collect::<Vec<_>>()
            });
            assert_eq!(series, alone);
        }
    }
}

#[test]
fn a_batch_is_cancelled_and_keeps_to_the_memory_limit() {
    let second = |options: Options| {
        let evaluator = Evaluator::new(&su2(20), &Function::wigner(), Precision::Double).unwrap();
        on_threads(2, || evaluator.series((0..9).map(Described::stationary), options).nth(1))
    };
    let stop = Options::default().on_progress(|progress| match progress.stage() {
        Stage::Series => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    });
    assert_eq!(second(stop), Some(Err(CoreError::Cancelled.into())));
    let refusal = second(Options::default().memory_limit(1000));
    assert!(matches!(
        refusal,
        Some(Err(Error::TooLargeToProve { cause: CoreError::Memory { .. }, .. }))
    ));
}

#[test]
fn too_few_bits_are_an_error_that_says_how_many_are_needed() {
    let evaluator = Evaluator::new(&su2(30), &Function::wigner(), Precision::Double).unwrap();
    let at = |bits| evaluator.evaluate(&Described::stationary(9), Precision::Bits(bits));
    let message = at(8).unwrap_err().to_string();
    let (_, rest) = message.split_once("no digit survived at 8 bits; about ").unwrap();
    assert!(at(rest.split(' ').next().unwrap().parse().unwrap()).is_ok());
}

#[test]
fn a_document_refuses_a_result_of_another_system_on_the_same_grid() {
    let ground = |name| {
        let system = Described::model(Model::named(name).unwrap(), 1.into(), None).unwrap();
        let evaluator = Evaluator::new(&system, &Function::wootters(&[]), Precision::Double);
        evaluator.unwrap().evaluate(&Described::stationary(0), Precision::Double).unwrap()
    };
    let mut document = Document::like(&ground("su2"));
    document.add(&ground("su2")).unwrap();
    let error = document.add(&ground("truncated")).unwrap_err().to_string();
    assert!(error.contains("share one system"), "{error}");
}

#[test]
fn a_stored_result_keeps_its_remarks_and_is_stored_again_as_it_was() {
    let json = |result: &Evaluation| {
        let mut document = Document::like(result);
        document.add(result).unwrap();
        serde_json::to_string(&document).unwrap()
    };
    for function in functions() {
        let evaluator = Evaluator::new(&su2(1), &function, Precision::Double).unwrap();
        let result = evaluator.evaluate(&ket(&["1", "sqrt(2)", "i"]), Precision::Double).unwrap();
        let document: Document = serde_json::from_str(&json(&result)).unwrap();
        let read = document.evaluations().next().unwrap().unwrap();
        assert_eq!(read.remarks()[0].kind(), RemarkKind::Normalised);
        assert!(read.remarks()[0].to_string().contains("squared norm 4,"));
        assert_eq!((read.function(), json(&read)), (result.function(), json(&result)));
    }
}
