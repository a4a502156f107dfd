//! Answers are marked by meaning.

use lamski::Budget;
use lamski::teach::{Exercise, Kind, QuizError};
use lamski::translate::Basis;

fn assert_marks(kind: Kind, task: &str, cases: &[(&str, &str)]) {
    let budget = Budget::default();
    let exercise = Exercise::new(kind, task, &budget).unwrap();
    for (answer, remark) in cases {
        let mark = exercise.mark(answer, &budget).unwrap();
        assert_eq!(
            (mark.to_string().as_str(), mark.is_right()),
            (*remark, remark.starts_with("Right")),
            "{answer}"
        );
    }
}

#[test]
fn a_word_task_takes_any_correct_term_of_the_basis() {
    assert_marks(
        Kind::Word,
        "λvoid.odd",
        &[
            (
                "K(S(KK)(S(S(KS)(S(S(KS)(S(KK)I))(KI)))(KI)))",
                "Right. Its size in combinators is 20; the best known is 8.",
            ),
            ("K K", "Wrong. Given v o i d, it gives o d, not o d d."),
            ("K (B K W)", "Wrong. It holds B; use S, K and I alone."),
            (r"\v o i d. o d d", "Wrong. It holds a lambda; use S, K and I alone."),
            ("K (K (K (K (o d d))))", "Wrong. Given v a i b, it gives o d d, not a b b."),
            ("S I I (S I I)", "Wrong. Given v o i d, it loops, where it should give o d d."),
        ],
    );
    let budget = Budget::default();
    let in_bckw = Exercise::new(Kind::Word, "λvoid.odd", &budget).unwrap().basis(Basis::Bckw);
    let mark = in_bckw.mark("K (B K W)", &budget).unwrap().to_string();
    assert_eq!(mark, "Right. Its size in combinators is 4; the best known is 4.");
}

#[test]
fn a_normal_form_may_have_any_names_but_no_redex() {
    assert_marks(
        Kind::Reduce,
        r"(\f. f) (\x y. x y)",
        &[
            ("λa.(λb.(a b))", "Right."),
            ("1", "Right."),
            ("λa b. b a", "Wrong. Given x y, it gives y x, not x y."),
            (r"\x y. (\z. z) x y", "Wrong. It is equal, but (λz. z) x can still be reduced."),
        ],
    );
}

#[test]
fn a_type_must_be_the_most_general() {
    assert_marks(
        Kind::Type,
        r"\x y. x",
        &[
            ("q → (p → q)", "Right."),
            ("a -> a -> a", "Wrong. The term has that type, but also a more general one."),
            ("a -> b -> b", "Wrong. The term does not have that type."),
        ],
    );
}

#[test]
fn any_closed_term_of_the_type_passes() {
    assert_marks(
        Kind::Inhabit,
        "(a -> a) -> a -> a",
        &[
            ("2", "Right. Its size in nodes is 7; the best known is 2."),
            ("K", "Wrong. Its most general type is a -> b -> a."),
            (r"\f x. y", "Wrong. Nothing binds y."),
        ],
    );
}

#[test]
fn a_task_without_an_answer_is_refused() {
    let refusal = |kind, task| Exercise::new(kind, task, &Budget::default()).unwrap_err();
    assert!(matches!(refusal(Kind::Inhabit, "(a -> a) -> a"), QuizError::NoAnswer(_)));
    assert!(matches!(refusal(Kind::Type, r"\x. x x"), QuizError::NoAnswer(_)));
    assert!(matches!(refusal(Kind::Reduce, r"(\x. x x) (\x. x x)"), QuizError::Undecided(_)));
    assert!(matches!(refusal(Kind::Word, "λ."), QuizError::Read(_)));
}
