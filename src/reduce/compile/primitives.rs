//! Which kind of object a block becomes. One that does no more than a primitive needs no code.

use crate::reduce::machine::object::{Header, Kind};

/// The primitive for a function whose body is a single call: the head, then the arguments, each
/// either the number of a parameter or `None` for a value from outside, which becomes a field.
pub(super) fn function(arity: u8, call: &[Option<u8>]) -> Option<Kind> {
    Some(match (arity, call) {
        (1, [Some(0)]) => Kind::I,
        (2, [Some(1)]) => Kind::False,
        (2, [Some(0)]) => Kind::K,
        (1, [None]) => Kind::K1,
        (2, [Some(1), Some(0)]) => Kind::Wrap,
        (1, [Some(0), None]) => Kind::Single,
        (3, [Some(2), Some(0), Some(1)]) => Kind::Cons,
        (2, [Some(1), None, Some(0)]) => Kind::Cons1,
        (1, [Some(0), None, None]) => Kind::Pair,
        (3, [Some(0), Some(2), Some(1)]) => Kind::C,
        (2, [None, Some(1), Some(0)]) => Kind::C1,
        (1, [None, Some(0), None]) => Kind::C2,
        _ => return None,
    })
}

/// The primitive that another is, once it has these arguments as fields.
pub(super) fn partial(head: Header, arguments: usize) -> Option<Header> {
    let kind = match (head.kind(), arguments) {
        (Kind::K, 1) => Kind::K1,
        (Kind::Wrap, 1) => Kind::Single,
        (Kind::Cons, 1) => Kind::Cons1,
        (Kind::Cons, 2) => Kind::Pair,
        _ => return None,
    };
    Some(head.given(arguments, kind))
}

/// The object whose fields are a function and its arguments. It is a value if they are too few.
pub(super) fn application(arguments: usize, is_value: bool) -> Option<Kind> {
    let kinds: &[Kind] = match is_value {
        true => &[Kind::Partial1, Kind::Partial2, Kind::Partial3],
        false => &[Kind::App1, Kind::App2],
    };
    kinds.get(arguments.checked_sub(1)?).copied()
}

/// The object that runs a block.
pub(super) fn closure(arity: u8, captures: usize) -> Kind {
    match (arity, captures) {
        (0, ..=2) => Kind::Thunk2,
        (0, 3) => Kind::Thunk3,
        (0, 4) => Kind::Thunk4,
        (0, _) => Kind::ThunkN,
        (_, ..=4) => [Kind::Fun0, Kind::Fun1, Kind::Fun2, Kind::Fun3, Kind::Fun4][captures],
        _ => Kind::FunN,
    }
}
