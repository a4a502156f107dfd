-- The four rules by which the codes of a function and an argument make that of their application.
-- `kiselyov` and `bulk` differ only in how they choose among them.
module Rules.Semantic where

open import Algorithm.Semantic
open import Prelude
open import Syntax

private variable
  all rest : List Side
  a c f routed : Comb

-- `Applies all f a c`: the rules give c for f applied to a, when the variables go to these sides.
data Applies : List Side → Comb → Comb → Comb → Set

-- A lift is an application whose function has no variables.
Lifts : Comb → Nat → Comb → Comb → Set
Lifts c n = Applies (repeat n argument []) c

data Applies where
  by-application : Applies [] f a (f · a)
  -- f x₁ … xₙ (I y) = f x₁ … xₙ y
  by-eta : Holds (in-argument rest == 0) → Applies (argument ∷ rest) f I f
  -- f x₁ … xₙ y a = C C a (f x₁ … xₙ) y
  by-flipping : Holds (in-argument rest == 0) → Lifts (C · C · a) (in-function rest) f c →
    Applies (function ∷ rest) f a c
  -- A run of innermost variables leaves the application, and its router goes on the function.
  by-routing : ∀ side width → Lifts (con (route side width)) (in-function rest) f routed →
    Applies rest routed a c → Applies (repeat width side rest) f a c

record Follows (lift : Lift) (apply : Apply) : Set where
  field
    lifts : ∀ c n d → Lifts c n d (lift c n d)
    applies : ∀ all f a → Applies all f a (apply all f a)

-- What follows serves to read the guards of the two algorithms.

I-by-eta : ∀ a → Holds (in-argument rest == 0) → Holds (is-I a) → Applies (argument ∷ rest) f a f
I-by-eta I none _ = by-eta none

eta-guard : ∀ side {P : Side → Set} {closed identity} →
  Holds (same-side side argument ∧ closed ∧ identity) →
  (Holds closed → Holds identity → P argument) → P side
eta-guard argument {closed = true} guard rule = rule tt guard

closed-function : ∀ all → Holds (in-function all == 0) → Lifts f (in-argument all) a c →
  Applies all f a c
closed-function {f} {a} {c} all none = transport (λ sides → Applies sides f a c) (same all none)
  where
  same : ∀ all → Holds (in-function all == 0) → repeat (in-argument all) argument [] ≡ all
  same [] _ = refl
  same (argument ∷ rest) none = cong (argument ∷_) (same rest none)

-- Both algorithms lift under one variable in this way.
lifts-once : ∀ c d → Lifts c 1 d (if is-I d then c else B · c · d)
lifts-once c d = by-cases (Lifts c 1 d) (is-I d) (I-by-eta d tt)
  (by-routing argument 1 by-application by-application)
