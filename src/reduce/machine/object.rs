//! What the heap holds: objects of a header and a few fields, each 32 bits wide.

/// The address of an object, and a bit that says whether anything else may reach the object.
///
/// The bit is a reference count that stops at two. A thunk that is entered without it is not
/// updated, since nobody could look at the result.
///
/// It is stored as 32 bits. In transit it is wider, or the optimiser would fetch two at once from
/// where they have just been stored one by one, which stalls the processor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Ref(usize);

impl Ref {
    pub(in crate::reduce) const fn at(address: usize) -> Ref {
        Ref(address << 1)
    }

    pub(in crate::reduce) const fn from_word(word: u32) -> Ref {
        Ref(word as usize)
    }

    pub(in crate::reduce) const fn word(self) -> u32 {
        self.0 as u32
    }

    pub(in crate::reduce) const fn address(self) -> usize {
        self.0 >> 1
    }

    pub(super) fn is_shared(self) -> bool {
        self.0 & 1 == 1
    }

    pub(crate) const fn shared(self) -> Ref {
        Ref(self.0 | 1)
    }

    /// A field of a shared value is shared, however few references to it there are.
    pub(super) fn within(self, owner: Ref) -> Ref {
        Ref(self.0 | (owner.0 & 1))
    }
}

/// An object's kind, and a number whose meaning depends on the kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::reduce) struct Header(pub(in crate::reduce) u32);

const KIND_BITS: u32 = 6;

impl Header {
    pub(in crate::reduce) const MAX_PAYLOAD: usize = (u32::MAX >> KIND_BITS) as usize;

    pub(in crate::reduce) const fn new(kind: Kind, payload: usize) -> Header {
        Header((payload as u32) << KIND_BITS | kind as u32)
    }

    #[inline(always)]
    pub(in crate::reduce) fn kind(self) -> Kind {
        Kind::from_bits(self.0 & ((1 << KIND_BITS) - 1))
    }

    /// The header of a primitive function after it has been given so many more arguments.
    pub(in crate::reduce) fn given(self, arguments: usize, kind: Kind) -> Header {
        Header::new(kind, self.payload() + arguments)
    }

    pub(in crate::reduce) fn payload(self) -> usize {
        (self.0 >> KIND_BITS) as usize
    }
}

impl From<Kind> for Header {
    fn from(kind: Kind) -> Header {
        Header::new(kind, 0)
    }
}

/// Declares each kind with the number of its fields and, if it is a function whose arity does
/// not depend on its code, the arguments that it takes.
macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident[$fields:literal] $(takes $arity:literal)?,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(in crate::reduce) enum Kind { $($(#[$doc])* $kind,)+ }

        impl Kind {
            #[inline(always)]
            fn from_bits(bits: u32) -> Kind {
                match bits {
                    $(_ if bits == Kind::$kind as u32 => Kind::$kind,)+
                    _ => Kind::Moved,
                }
            }

            /// The fields of an object. A `ThunkN` or `FunN` has as many as its block says.
            pub(in crate::reduce) fn fields(self) -> usize {
                match self { $(Kind::$kind => $fields,)+ }
            }

            pub(super) fn arity(self) -> Option<usize> {
                match self { $(Kind::$kind => None $(.or(Some($arity)))?,)+ }
            }
        }
    };
}

kinds! {
    // Thunks. Each has at least two fields, so that the commonest values fit in its place.
    /// `f a`
    App1[2],
    /// `f a b`
    App2[3],
    /// A block without parameters, and what it captures. The payload is the block's address.
    Thunk2[2],
    Thunk3[3],
    Thunk4[4],
    ThunkN[0],
    /// `n f x`, for the numeral `n` in the payload.
    Iterate[2],
    /// Input that has not been read yet.
    Input[2],
    /// A shared thunk under evaluation. Its fields are dead.
    Hole[2],
    /// A thunk that has been evaluated, and its value.
    Indirection[1],

    /// A block with parameters, and what it captures. The payload is the block's address.
    Fun0[0],
    Fun1[1],
    Fun2[2],
    Fun3[3],
    Fun4[4],
    FunN[0],
    /// A function with one argument, which is too few.
    Partial1[2],
    Partial2[3],
    Partial3[4],

    // Functions that need no code. The payload says where the names of their binders are.
    I[0] takes 1,
    K[0] takes 2,
    /// `λx y. y`
    False[0] takes 2,
    S[0] takes 3,
    B[0] takes 3,
    C[0] takes 3,
    /// `λa z. z a`
    Wrap[0] takes 2,
    /// `λa b z. z a b`
    Cons[0] takes 3,
    /// `λf. f (Y f)`. A cycle would be faster, but would keep whole streams alive.
    Y[0] takes 1,
    /// `K a`
    K1[1] takes 1,
    /// `S f`
    S1[1] takes 2,
    /// `B f`
    B1[1] takes 2,
    /// `C f`
    C1[1] takes 2,
    /// `λb z. z a b`
    Cons1[1] takes 2,
    /// `S f g`
    S2[2] takes 1,
    /// `B f g`
    B2[2] takes 1,
    /// `C f g`
    C2[2] takes 1,
    /// `S' c f g`
    SPrime3[3] takes 1,
    /// `B* c f g`
    BStar3[3] takes 1,
    /// `C' c f g`
    CPrime3[3] takes 1,
    /// `λz. z a`
    Single[1] takes 1,
    /// `λz. z a b`
    Pair[2] takes 1,
    /// The Church numeral in the payload. The field only makes room for the collector.
    Numeral[1] takes 2,
    /// The identity, which counts its calls: a numeral is read by applying it to this.
    Tick[0] takes 1,
    /// Any other combinator. The payload is its place among the program's atoms.
    Rule[0],

    // Neutral values, which take arguments for ever.
    /// A variable of the normal form. The field is its level, not a reference.
    Variable[1],
    /// A free variable. The payload is its place among the program's atoms.
    Free[0],
    /// An argument that is given to a value to see what the value does. The payload tells which.
    Probe[0],
    /// A neutral value and an argument.
    Stuck[2],

    /// A link of an environment: a value, the link before, and one further back.
    /// The payload is the length.
    Link[3],
    /// An object that the collector has moved, and its new place.
    Moved[1],
}

/// The objects with which every heap begins, one word each.
pub(super) const PRIMITIVES: [Header; 12] = [
    Header::new(Kind::I, 0),
    Header::new(Kind::K, 0),
    Header::new(Kind::False, 0),
    Header::new(Kind::S, 0),
    Header::new(Kind::B, 0),
    Header::new(Kind::C, 0),
    Header::new(Kind::Y, 0),
    Header::new(Kind::Tick, 0),
    Header::new(Kind::Probe, 0),
    Header::new(Kind::Probe, 1),
    Header::new(Kind::Wrap, 0),
    Header::new(Kind::Cons, 0),
];

impl Ref {
    /// Also the filler of unused fields, and the empty environment.
    pub(crate) const I: Ref = Ref::at(0);
    pub(crate) const K: Ref = Ref::at(1);
    pub(crate) const FALSE: Ref = Ref::at(2);
    pub(in crate::reduce) const S: Ref = Ref::at(3);
    pub(in crate::reduce) const B: Ref = Ref::at(4);
    pub(in crate::reduce) const C: Ref = Ref::at(5);
    pub(in crate::reduce) const Y: Ref = Ref::at(6);
    pub(crate) const TICK: Ref = Ref::at(7);
    pub(crate) const PROBES: [Ref; 2] = [Ref::at(8), Ref::at(9)];
    pub(in crate::reduce) const WRAP: Ref = Ref::at(10);
    pub(in crate::reduce) const CONS: Ref = Ref::at(11);
}
