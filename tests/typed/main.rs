//! The typed core.

mod agreement;
mod border;
mod budgets;
mod depth;
mod indexed;
mod statics;

use lamski::translate::Algorithm;
use lamski::typed::Fun;

type Endo<A> = Fun<A, A>;
type Numeral<A> = Endo<Endo<A>>;

fn type_keeping_algorithms() -> impl Iterator<Item = Algorithm> {
    Algorithm::ALL.iter().copied().filter(|algorithm| algorithm.keeps_type())
}
