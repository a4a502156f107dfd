//! Static terms: the macro, the indices, the three translations and the two evaluators.

use std::cell::Cell;
use std::rc::Rc;

use lamski::typed::typenum::{U0, U1, U2, U5, Unsigned};
use lamski::typed::{
    BaseType, Closed, Comb, Fun, HList, HNil, SimpleType, StaticTerm, fun, hlist, term,
};

use crate::{Endo, Numeral};

/// Its only bound is "is a term".
fn translations<M: StaticTerm>(term: &M) -> [Comb<M::Ctx, M::Ty, M::Uses>; 3] {
    [term.to_ski(), term.to_bcks(), term.to_bcks_eta()]
}

/// The values of the term and of its three translations.
fn values<M: StaticTerm>(term: &M, environment: M::Ctx) -> [M::Ty; 4] {
    let [ski, bcks, eta] = translations(term).map(|comb| comb.eval_in(environment.clone()));
    [term.eval_in(environment), ski, bcks, eta]
}

fn printed(term: &impl StaticTerm) -> [String; 3] {
    translations(term).map(|comb| comb.to_string())
}

fn uses<M: StaticTerm>(_: &M) -> u64 {
    M::Uses::U64
}

fn twice<A: SimpleType>() -> impl Closed<Numeral<A>> {
    term!(|f, x| f (f x))
}

#[test]
fn each_rule_gives_the_papers_output() {
    assert_eq!(printed(&term!(|x: u8| x)), ["I", "I", "I"]);
    assert_eq!(printed(&term!(|x: u8, y: u8| x)), ["S (K K) I", "B K I", "K"]);
    assert_eq!(printed(&term!(|x: u8, y: u8| y)), ["K I", "K I", "K I"]);
    assert_eq!(
        printed(&term!(|f: Endo<u8>, x| f x)),
        ["S (S (K S) (S (K K) I)) (K I)", "C (B B I) I", "I"]
    );
    assert_eq!(printed(&twice::<u8>())[1..], ["S (B B I) (C (B B I) I)", "S B I"]);
    let plus = term!(|m: Numeral<u8>, n: Numeral<u8>, f, x| m f (n f x));
    assert_eq!(plus.to_bcks_eta().to_string(), "B S (B B)");
}

#[test]
fn eta_needs_the_variable_itself_after_inner_lambdas_are_translated() {
    let eta = |printed: [String; 3]| printed[2].clone();
    let f: Endo<u8> = fun(|n: u8| n);
    let h: Fun<Endo<u8>, u8> = fun(|g: Endo<u8>| g(0));
    assert_eq!(eta(printed(&term!(|x| f ((|y| y) x)))), "B f I");
    assert_eq!(eta(printed(&term!(|x: Endo<u8>| h (|y| x y)))), "h");
    let add = fun(|a: u8, b: u8| a + b);
    assert_eq!(eta(printed(&term!(|x| add x x))), "S add I");
}

#[test]
fn binders_of_one_type_are_told_apart() {
    for first in values(&term!(|x: i64| |y: i64| x), HNil) {
        assert_eq!(first(1)(2), 1);
    }
}

#[test]
fn the_nearest_binder_wins() {
    let x = 10_i64;
    let sub = |a: i64, b: i64| a - b;
    assert_eq!(values(&term!((|x: &str| |x: i64| x) "outer" 2), HNil), [2; 4]);
    assert_eq!(values(&term!(sub ((|x| x) 3) x), HNil), [-7; 4]);
    assert_eq!(values(&term!((|x| sub ((|x, _: ()| x) 1 ()) x) 5), HNil), [-4; 4]);
    // The macro's own variables are out of the user's reach.
    assert_eq!(values(&term!((|scope, outer| sub scope outer) 5 3), HNil), [2; 4]);
}

#[test]
fn a_closed_term_is_reused_at_any_depth_and_type() {
    let succ = |n: i64| n + 1;
    let four = term!({ twice() } { twice() });
    assert_eq!(values(&term!((|f, x| four f (four f x)) succ 0), HNil), [8; 4]);
    let id = term!(|x: i64| x);
    assert_eq!(printed(&term!(|y| id (id y))), printed(&term!(|y: i64| (|x| x) ((|x| x) y))));
}

#[test]
fn open_terms_take_an_environment_in_the_order_written() {
    let open = term!([name: String, times: usize, repeat: Fun<String, Fun<usize, String>>]
        (|text| repeat text times) name);
    let repeat = fun(|text: String, times: usize| text.repeat(times));
    assert_eq!(values(&open, hlist!["ab".to_owned(), 3, repeat]), ["ababab"; 4]);
}

#[test]
fn the_usage_set_has_a_bit_for_each_variable_used() {
    assert_eq!(uses(&term!([x: u8, y: u8] 1_u8)), 0);
    assert_eq!(uses(&term!([x: u8, y: u8] x)), 0b01);
    assert_eq!(uses(&term!([x: u8, y: u8] |z: u8| y)), 0b10);
    assert_eq!(uses(&term!([x: u8, y: u8] |y: u8| y)), 0);
    assert_eq!(uses(&term!([x, y: u8, f: Endo<u8>] f (f x))), 0b101);
    type Three = HList![u8, u8, Endo<u8>];
    let _: Comb<Three, u8, U5> = term!([x, y, f] f x).to_ski();
}

#[test]
fn open_terms_are_applied_and_abstracted() {
    let body = term!([x: i64, f: Endo<i64>] f).app(term!([x, f] x));
    let _: Comb<HList![Endo<i64>], Endo<i64>, U1> = body.clone().lam().to_bcks();
    let one: Comb<HNil, Numeral<i64>, U0> = body.lam().lam().to_bcks();
    assert_eq!(one.eval().call(|n: i64| -n)(4), -4);
}

#[test]
fn an_unused_variable_can_be_dropped() {
    let comb: Comb<HList![u8, i64], i64, U2> = term!([x, y] (|z| z) y).to_bcks();
    let narrowed: Comb<HList![i64], i64, U1> = comb.strengthen();
    assert_eq!(narrowed.eval_in(hlist![9]), 9);
}

#[test]
fn combinators_written_by_hand_obey_their_equations() {
    type Binary = Fun<i64, Endo<i64>>;
    let (sub, double) = (|a: i64, b: i64| a - b, |n: i64| 2 * n);
    assert_eq!(Comb::<HNil, Fun<Binary, _>>::s().eval().call(sub).call(double)(5), -5);
    assert_eq!(Comb::<HNil, Fun<Binary, _>>::c().eval().call(sub)(1)(5), 4);
    assert_eq!(
        Comb::<HNil, Fun<Endo<i64>, _>>::b().eval().call(double).call(|n: i64| n + 1)(5),
        12
    );
    assert_eq!(Comb::<HNil, _>::k().eval()(1_u8)("dropped"), 1);
    assert_eq!(Comb::<HNil, _>::i().eval()('x'), 'x');
}

#[test]
fn the_users_own_types_and_functions_go_in_and_out() {
    #[derive(Clone, Debug, PartialEq)]
    struct Point(i32, i32);
    impl BaseType for Point {}
    fn shift(by: i32, Point(x, y): Point) -> Point {
        Point(x + by, y - by)
    }
    for moved in values(&term!(|by| { twice() } (shift by) { Point(0, 0) }), HNil) {
        assert_eq!(moved(3), Point(6, -6));
    }
}

#[test]
fn rust_functions_of_up_to_four_arguments_are_curried() {
    let digits = |a: i32, b: i32, c: i32, d: i32| ((a * 10 + b) * 10 + c) * 10 + d;
    let term = term!((|x| digits x 2 ({ |a: i32, b: i32, c: i32| a * b - c } 2 2 x) { -1 }) 1);
    assert_eq!(values(&term, HNil), [1229; 4]);
}

#[test]
fn a_rust_function_calls_back_into_the_term() {
    let map = |f: Fun<i64, String>, items: Vec<i64>| items.into_iter().map(&*f).collect::<Vec<_>>();
    let show = |a: i64, b: i64| format!("{a}{b}");
    let term = term!([items] (|k| map (|item| show k item) items) 7);
    assert_eq!(values(&term, hlist![vec![1, 2]]), [["71", "72"]; 4]);
}

#[test]
fn only_ski_keeps_the_body_of_an_uncalled_lambda_from_running() {
    let calls = Rc::new(Cell::new(0));
    let counter = Rc::clone(&calls);
    let tick = move |(): ()| counter.update(|calls| calls + 1);
    let thunk = term!(|_: u8| tick());
    let (_, _) = (thunk.eval(), thunk.to_ski().eval());
    assert_eq!(calls.get(), 0);
    thunk.to_bcks().eval();
    assert_eq!(calls.get(), 1);
}

#[test]
fn terms_print_with_their_names_and_read_back() {
    let add = |a: i64, b: i64| a + b;
    let c1 = 0_i64;
    let term = term!(|n| add (add n 1) (add { 2 + 2 } c1));
    assert_eq!(term.to_string(), "λn. add (add n _1) (add c2 c1)");
    assert_eq!(term.to_string().parse::<lamski::Term>().unwrap(), term.erase());
}
